import fc from 'fast-check';
import { Fieldset } from 'fieldloom';
import { form as render } from 'fieldloom/helpers';
import { JSDOM } from 'jsdom';
import qs from 'qs';
import { expect, it } from 'vitest';
import { formOf } from './support.js';

/** A random field: its spec, and a generator of stored values that are valid for it. */
type Sample = { spec: any; values: fc.Arbitrary<unknown> };

const word = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 8 }).filter((text) => text.trim() !== '');
const day = fc.date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
const tags = [{ id: 1 }, { id: 'a b' }];
const choices = { valueOptions: ['a', 2, '<c>'] };

const singles: Sample[] = [
  { spec: { type: 'text' }, values: word },
  { spec: { type: 'hidden' }, values: fc.oneof(word, fc.integer()) },
  { spec: { type: 'textarea' }, values: word.map((text) => `\n${text}\r\n<b>`) },
  { spec: { type: 'email' }, values: fc.constant('Kim@example.org') },
  { spec: { type: 'number' }, values: fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((number) => number + 0) },
  { spec: { type: 'decimal', options: { scale: 2 } }, values: fc.constantFrom('1234.5', '0.00', 7.25) },
  { spec: { type: 'date' }, values: fc.oneof(day, fc.constant('2024-02-29')) },
  { spec: { type: 'date', options: { format: 'd/m/Y' } }, values: day },
  { spec: { type: 'week' }, values: day },
  { spec: { type: 'time' }, values: fc.constantFrom('09:30', '09:30:00', '23:59:59') },
  {
    spec: { type: 'datetime-local', options: { timeZone: 'Europe/Paris' } },
    values: day.filter((date) => date.getUTCHours() > 3 && date.getUTCHours() < 20),
  },
  { spec: { type: 'select', options: choices }, values: fc.constantFrom('a', 2, '2', '<c>') },
  {
    spec: { type: 'radio', options: { valueOptions: tags.map((value) => ({ value })) } },
    values: fc.constantFrom({ id: 1 }, { id: 'a b' }),
  },
];

const optional = ({ spec, values }: Sample): Sample => ({
  spec: { ...spec, required: false },
  values: fc.option(values),
});

const leaf = fc.constantFrom<Sample>(
  ...singles.flatMap((one) => [
    { ...one, spec: { ...one.spec, required: true } },
    optional(one),
    optional({ ...one, spec: { ...one.spec, readonly: true } }),
  ]),
  { spec: { type: 'password' }, values: fc.option(word) },
  { spec: { type: 'checkbox' }, values: fc.boolean() },
  { spec: { type: 'checkbox', attributes: { disabled: true } }, values: fc.boolean() },
  { spec: { type: 'text', default: 'preset' }, values: fc.option(word) },
  { spec: { type: 'multiCheckbox', options: choices }, values: fc.shuffledSubarray(['a', 2, '<c>']) },
  { spec: { type: 'select', attributes: { multiple: true }, options: choices }, values: fc.shuffledSubarray(['a', 2]) },
);

/** A group always has one filled field, because one that is wholly blank stands for nothing. */
function group(parts: Sample[], more: object = {}): Sample & { fields: object } {
  const named = Object.entries({
    key: { spec: { required: true }, values: word },
    ...Object.fromEntries(parts.map((part, n) => [`f${n}`, part])),
  });
  const fields = { ...more, ...Object.fromEntries(named.map(([name, { spec }]) => [name, spec])) };
  const values = fc.record(Object.fromEntries(named.map(([name, { values }]) => [name, values])), {
    noNullPrototype: true,
  });
  return { fields, spec: { type: (Fieldset as any).with(fields) }, values };
}

const list = ({ spec, values }: Sample): Sample => ({
  spec: { type: 'collection', options: { targetElement: spec, count: 2 } },
  values: fc.array(values, { maxLength: 3 }),
});

function entities(parts: Sample[]): Sample {
  const { spec, values } = list(group(parts, { id: { type: 'hidden' } }));
  return {
    spec,
    values: values.map((rows: any) => rows.map((row: object, n: number) => ({ id: n % 2 ? `a,${n}` : 9 - n, ...row }))),
  };
}

function variant(kinds: Sample[]): Sample {
  const variants = Object.fromEntries(kinds.map(({ spec }, n) => [`k${n}`, spec]));
  const values = kinds.map(({ values }, n) => values.map((value: any) => ({ kind: `k${n}`, ...value })));
  return { spec: { type: 'variant', options: { discriminator: 'kind', variants } }, values: fc.oneof(...values) };
}

/** What a row without an identifier can hold. */
const plainLeaf = leaf.filter(({ spec }) => !spec.readonly && !spec.attributes?.disabled && spec.type !== 'password');
const plain = fc.oneof(
  plainLeaf,
  fc.constantFrom(...singles).map(list),
  plainLeaf.map((part) => optional(group([part]))),
);

const { root } = fc.letrec<{ field: Sample; parts: Sample[]; root: ReturnType<typeof group> }>((tie) => ({
  parts: fc.array(tie('field'), { maxLength: 3 }),
  root: fc.array(tie('field'), { minLength: 2, maxLength: 4 }).map((parts) => group(parts)),
  field: fc.oneof(
    { maxDepth: 3, depthSize: 'medium' },
    { weight: 4, arbitrary: leaf },
    tie('parts').map((parts) => group(parts)),
    tie('parts').map((parts) => optional(group(parts))),
    tie('parts').map(entities),
    fc.array(plain, { maxLength: 3 }).map((parts) => list(group(parts))),
    fc.constantFrom(...singles).map(list),
    fc.tuple(tie('parts'), tie('parts')).map((kinds) => variant(kinds.map((parts) => group(parts)))),
  ),
}));

const { window } = new JSDOM();

function whatABrowserPosts(html: string): string {
  window.document.body.innerHTML = html;
  return new URLSearchParams([...new window.FormData(window.document.forms[0])] as string[][]).toString();
}

it('bind, render and submit unchanged is valid, changes nothing and reports no change', async () => {
  const cases = root.chain(({ fields, values }) => fc.tuple(fc.constant(fields), values, fc.constantFrom('en', 'de')));
  await fc.assert(
    fc.asyncProperty(cases, async ([fields, stored, locale]) => {
      const form = (object: unknown) => formOf(fields, {}, { locale }).bind(object);
      const body = whatABrowserPosts(render(form(stored)));
      for (const sent of [body, qs.parse(body, { depth: 16 })]) {
        const submitted = form(structuredClone(stored)).setData(sent);
        const { errors, changed, data } = await submitted.validate();
        expect({ body, errors, changed, data }).toStrictEqual({ body, errors: undefined, changed: [], data: stored });
        // A second page, rendered from the submission, posts the same.
        expect(whatABrowserPosts(render(submitted))).toBe(body);
      }
    }),
    { seed: 4, numRuns: Number(process.env.RUNS ?? 200), endOnFailure: true },
  );
});
