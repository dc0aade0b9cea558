import fc from 'fast-check';
import { Form, FormElementManager } from 'fieldloom';
import { expect, it } from 'vitest';
import { compile } from './ajv.js';
import { fields } from './arbitraries.js';

const forms = new FormElementManager();
const RUNS = Number(process.env.SCHEMA_RUNS ?? 300);
const SEED = Number(process.env.SCHEMA_SEED ?? 2020);

it.each([
  ['an input filter', true, (specs) => forms.createInputFilter(specs)],
  ['a form', false, (specs) => forms.schema(Form.with(specs))],
])(
  'Ajv agrees with %s on clean JSON whenever nothing is unexpressed',
  (_, standalone, make) => {
    const seen = { exact: 0, valid: 0, invalid: 0 };
    for (const [index, model] of fc.sample(fields(standalone, 2), { seed: SEED, numRuns: RUNS }).entries()) {
      const filter = make(model.specs);
      const { schema, unexpressed } = filter.toJsonSchema();
      const accepts = compile(schema);
      if (unexpressed.length > 0) continue;
      seen.exact++;
      for (const data of fc.sample(model.data, { seed: SEED + index, numRuns: 40 })) {
        const { valid, errors } = filter.validateSync(data);
        if (accepts(data) !== valid) {
          expect.fail(JSON.stringify({ specs: model.specs, data, errors, schemaErrors: accepts.errors }));
        }
        seen[valid ? 'valid' : 'invalid']++;
      }
    }
    // Otherwise an exporter that listed everything, or data that was never valid, would pass.
    expect(seen.exact).toBeGreaterThan(RUNS / 2);
    expect(Math.min(seen.valid, seen.invalid)).toBeGreaterThan(RUNS * 4);
  },
  120_000,
);
