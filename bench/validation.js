import assert from 'node:assert/strict';
import { fieldloom } from './fieldloom.js';
import { expressValidator } from './peers/express-validator.js';
import { flatFastest, nestedFastest } from './peers/fastest.js';
import { formsPackage } from './peers/forms.js';
import { qsValibot } from './peers/valibot.js';
import { qsVine } from './peers/vine.js';
import { conform, qsZod } from './peers/zod.js';
import { race } from './timing.js';
import { order, signup, signupErrors } from './workloads.js';

const ZOD = 'qs + zod';
const PICO = 'picoquery + fastest-validator';
const CONFORM = '@conform-to/zod';

const contenders = {
  fieldloom,
  [ZOD]: qsZod,
  'fast-querystring + fastest-validator': flatFastest,
  [PICO]: nestedFastest,
  'qs + valibot': qsValibot,
  'qs + @vinejs/vine': qsVine,
  [CONFORM]: conform,
  'qs + express-validator': expressValidator,
  'qs + forms': formsPackage,
};

/** A job, once it has been seen to give the right answer. */
async function checked(name, run, { body, expected, failing }) {
  const { data, errors } = await run(body);
  if (expected) assert.deepEqual(JSON.parse(JSON.stringify(data ?? errors)), expected, `${name} gave other data`);
  else assert.deepEqual(Object.keys(errors ?? {}).sort(), failing, `${name} gave other errors`);
  return () => run(body);
}

async function measure(title, kind, workload, extra = []) {
  const jobs = {};
  for (const [name, { [kind]: run }] of Object.entries(contenders))
    if (run) jobs[name] = await checked(name, run, workload);
  for (const [name, run, own = workload] of extra) jobs[name] = await checked(name, run, own);
  const timed = await race(jobs);
  console.log(`\n| ${title} | µs | × ${ZOD} |\n|---|--:|--:|`);
  for (const name of Object.keys(jobs))
    console.log(`| ${name} | ${timed.micros(name).toFixed(1)} | ${timed.ratio(name, ZOD).toFixed(2)} |`);
  return timed;
}

/** Prints each workload's table, and gives `[measure, ratio, target]` rows. */
export async function validation() {
  const [PRESETS, INIT, LONG] = ['with presets', 'built in init()', '500 rows'].map((how) => `fieldloom, ${how}`);
  const valid = await measure('signup', 'signup', signup, [
    [PRESETS, fieldloom.withPresets],
    [INIT, fieldloom.inInit],
  ]);
  const errors = await measure('signup, errors', 'signup', signupErrors);
  const rows = await measure('order, 50 rows', 'order', order(50), [[LONG, fieldloom.order, order(500)]]);
  return [
    [`signup ÷ ${ZOD}`, valid.ratio('fieldloom', ZOD), 0.75],
    [`signup, errors ÷ ${ZOD}`, errors.ratio('fieldloom', ZOD), 0.5],
    [`order, 50 rows ÷ ${ZOD}`, rows.ratio('fieldloom', ZOD), 0.25],
    [`order, 50 rows ÷ ${PICO}`, rows.ratio('fieldloom', PICO), 1],
    ['order, 500 rows ÷ 50 rows', rows.ratio(LONG, 'fieldloom'), 12],
    ["signup with presets and a '*' hook ÷ plain", valid.ratio(PRESETS, 'fieldloom'), 1.2],
    [`signup built in init() ÷ ${CONFORM}`, valid.ratio(INIT, CONFORM), 2],
  ];
}
