import { checked, order, signup, signupErrors } from './bodies.js';
import { fieldloom } from './fieldloom.js';
import { expressValidator } from './peers/express-validator.js';
import { flatFastest, nestedFastest } from './peers/fastest.js';
import { formsPackage } from './peers/forms.js';
import { qsValibot } from './peers/valibot.js';
import { qsVine } from './peers/vine.js';
import { conform, qsZod } from './peers/zod.js';

const ZOD = 'qs + zod';
const FAST = 'fast-querystring + fastest-validator';
const PICO = 'picoquery + fastest-validator';
const CONFORM = '@conform-to/zod';

const contenders = {
  fieldloom,
  [ZOD]: qsZod,
  [FAST]: flatFastest,
  [PICO]: nestedFastest,
  'qs + valibot': qsValibot,
  'qs + @vinejs/vine': qsVine,
  [CONFORM]: conform,
  'qs + express-validator': expressValidator,
  'qs + forms': formsPackage,
};

async function jobsFor(kind, workload, extra = []) {
  const jobs = {};
  for (const [name, { [kind]: run }] of Object.entries(contenders)) {
    if (run) jobs[name] = await checked(name, run, workload);
  }
  for (const [name, run, own = workload] of extra) jobs[name] = await checked(name, run, own);
  return jobs;
}

const [PRESETS, INIT, LONG] = ['with presets', 'built in init()', '500 rows'].map((how) => `fieldloom, ${how}`);

export const workloads = {
  signup: {
    jobs: () =>
      jobsFor('signup', signup, [
        [PRESETS, fieldloom.withPresets],
        [INIT, fieldloom.inInit],
      ]),
    targets: [
      ['Sign-up', 'fieldloom', ZOD, 0.5],
      ['Sign-up', 'fieldloom', FAST, 1],
      ["Sign-up with presets and a `'*'` hook", PRESETS, 'fieldloom', 1.2],
      ['Sign-up built in `init()`', INIT, CONFORM, 1],
    ],
  },
  errors: {
    jobs: () => jobsFor('signup', signupErrors),
    targets: [['Sign-up, 4 errors', 'fieldloom', ZOD, 0.5]],
  },
  order: {
    jobs: () => jobsFor('order', order(50), [[LONG, fieldloom.order, order(500)]]),
    targets: [
      ['Order, 50 rows', 'fieldloom', ZOD, 0.25],
      ['Order, 50 rows', 'fieldloom', PICO, 1],
      ['Order, 500 rows', LONG, 'fieldloom', 12],
    ],
  },
};
