import { z } from 'zod';
import { standardPresets } from '../dist/presets/index.js';
import { Fieldset, Form, FormElementManager } from '../dist/src/index.js';
import { COUNTRIES, checked, encode } from './bodies.js';
import { through } from './fieldloom.js';
import { afterQs } from './peers/zod.js';

const forms = new FormElementManager({ presets: standardPresets });

const two = (number) => String(number).padStart(2, '0');
const date = (n) => `${2024 + (n % 7)}-${two((n % 12) + 1)}-${two((n % 23) + 1)}`;
const time = (n) => `${two(n % 24)}:${two((n * 7) % 60)}`;
const NAMES = ['Ada Lovelace', 'José Álvarez', "Kim O'Dell", 'Grace Hopper', 'Mary Somerville'];

const BERLIN = new Intl.DateTimeFormat('sv', { timeZone: 'Europe/Berlin', dateStyle: 'short', timeStyle: 'short' });

/** The instant at which Berlin's clocks show a time, found by trying both of its offsets. */
function inBerlin(local) {
  const shows = (instant) => BERLIN.format(instant).replace(' ', 'T');
  const instants = ['+01:00', '+02:00'].map((offset) => new Date(local + offset));
  return instants.find((instant) => shows(instant).startsWith(local)).toJSON();
}

/** `value(n)` is what is typed into the nth control. `data` says what Fieldloom makes of it, if not the same. */
const KINDS = {
  text: {
    spec: { type: 'text', filters: ['StringTrim'], validators: [{ name: 'StringLength', options: { max: 100 } }] },
    schema: z.string().trim().min(1).max(100),
    value: (n) => `Brass gear no. ${n}`,
    most: 0.4,
  },
  number: {
    spec: { type: 'number', attributes: { min: 0 } },
    schema: z.coerce.number().min(0),
    value: (n) => n * 12.5,
    most: 0.4,
  },
  select: {
    spec: { type: 'select', options: { valueOptions: COUNTRIES } },
    schema: z.enum(COUNTRIES),
    value: (n) => COUNTRIES[n % COUNTRIES.length],
    most: 0.4,
  },
  email: {
    spec: { lazySet: 'email' },
    schema: z.string().trim().toLowerCase().check(z.email()),
    value: (n) => `ada.lovelace${n}@example.org`,
    most: 0.4,
  },
  name: {
    spec: { lazySet: 'personName' },
    schema: z.string().normalize().trim().min(1).max(200),
    value: (n) => NAMES[n % NAMES.length],
    most: 0.4,
  },
  date: { spec: { type: 'date' }, schema: z.iso.date(), value: date, most: 0.5 },
  time: { spec: { type: 'time' }, schema: z.iso.time(), value: time, most: 0.5 },
  money: {
    spec: { lazySet: 'money' },
    schema: z.string().regex(/^\d+(?:\.\d{1,2})?$/),
    value: (n) => `${n * 37}.${two(n % 100)}`,
    most: 0.5,
  },
  url: {
    spec: { lazySet: 'url' },
    schema: z.url({ protocol: /^https?$/ }),
    value: (n) => `https://www.example.org/gears/${n}?size=large`,
    most: 0.5,
  },
  phone: {
    spec: { lazySet: 'phone' },
    schema: z
      .string()
      .trim()
      .regex(/^\+?[\d ().-]{7,20}$/),
    value: (n) => `+44 20 7946 ${1000 + n}`,
    most: 0.5,
  },
  zoned: {
    title: '`datetime-local` with a time zone',
    spec: { type: 'datetime-local', options: { timeZone: 'Europe/Berlin' } },
    // It ignores the zone.
    schema: z.iso.datetime({ local: true }),
    value: (n) => `${date(n)}T${time(n)}`,
    data: inBerlin,
    most: 1,
  },
};

/** The bodies take turns, so that what is remembered of one does not answer the next. */
const BODIES = 25;

async function inTurn(name, run, value, data) {
  const jobs = [];
  for (let first = 0; first < BODIES * 80; first += 80) {
    const rowsOf = (of) => ({
      rows: Array.from({ length: 40 }, (_, row) => ({ a: of(first + 2 * row), b: of(first + 2 * row + 1) })),
    });
    jobs.push(await checked(name, run, { body: encode(rowsOf(value)), expected: rowsOf((n) => data(value(n))) }));
  }
  let turn = 0;
  return () => jobs[turn++ % BODIES]();
}

const same = (value) => value;

function workload(name, { title = name, spec, schema, value, data = same, most }) {
  async function jobs() {
    const field = { ...spec, required: true };
    const row = { type: Fieldset.with({ a: field, b: field }) };
    class Rows extends Form.with({ rows: { type: 'collection', options: { targetElement: row } } }, { name }) {}
    const peer = afterQs(z.object({ rows: z.array(z.object({ a: schema, b: schema })) }));
    return {
      fieldloom: await inTurn('fieldloom', through(forms, Rows), value, data),
      'qs + zod': await inTurn('qs + zod', peer, value, same),
    };
  }
  return { jobs, targets: [[`40 rows of two fields: ${title}`, 'fieldloom', 'qs + zod', most]] };
}

export const workloads = Object.fromEntries(Object.entries(KINDS).map(([name, kind]) => [name, workload(name, kind)]));
