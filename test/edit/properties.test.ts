import { Temporal } from '@js-temporal/polyfill';
import { Decimal128, ObjectId } from 'bson';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { Element, Form, FormElementManager, refuse } from 'fieldloom';
import { form as render } from 'fieldloom/helpers';
import { expect, test } from 'vitest';
import { inChromium, loading } from '../browser/chromium.js';
import { site } from '../browser/site.js';
import { Editor, group, rows } from './support.js';

class Cents extends Element.with({ type: 'text' }) {
  convert(text) {
    return /^\d+\.\d\d$/.test(text) ? Math.round(Number(text) * 100) : refuse('invalid');
  }
  format(cents) {
    return typeof cents === 'number' ? (cents / 100).toFixed(2) : 'unknown';
  }
}

const valueOptions = ['a', 'b', { value: 'c', disabled: true }];
const specs = [
  ...'text search textarea hidden tel color number range decimal date month week time datetime-local any'
    .split(' ')
    .map((type) => ({ type })),
  ...['select', 'radio', 'multiCheckbox'].map((type) => ({ type, options: { valueOptions } })),
  { type: 'select', attributes: { multiple: true }, options: { valueOptions } },
  { type: 'select', options: { valueOptions, emptyOption: false } },
  { type: 'range', attributes: { min: 0.1, max: 1, step: 0.2 } },
  { type: 'decimal', options: { scale: 2 } },
  { type: 'date', options: { format: 'd/m/Y' } },
  { type: 'datetime-local', options: { timeZone: 'Europe/London' } },
  { type: 'text', filters: ['StringTrim', 'StringToLower'], default: 'x' },
  { type: 'password' },
  { type: 'file' },
  { type: Cents },
];

const odd = fc.oneof(
  fc.constantFrom<unknown>(
    ...[null, undefined, '', ' ', '\n', 'a\r\nb', '\na', 'a\rb', ' a ', '\0', '\ud800', '\u200b', '"<&amp;>', 'c', 'A'],
    ...[0, -0, 0.5, 0.35, 150, -1, 1e21, 1e-7, Number.NaN, 2n ** 70n, '007', '1e3', '+1', '1,5', '.5', true, false],
    ...['#ABCDEF', '#abc', 'red', '0000-00-00', '2023-02-30', '0030-01-01', '12024-01-01', '2024-W53', '2020-W53'],
    ...['24:00:00', '09:10:30.123456', '09:10:00.120', '09:10+02', '2024-10-27 01:30:00', '2024-05-06 22:08:09.123+00'],
    ...['infinity', new Date(Number.NaN), [], ['a', 'fax', 'a'], [''], {}, { id: 5 }, new Set(['b'])],
    ...[new ObjectId('65f1c0ffee0000000000abcd'), new Decimal('1.23456e-9'), Decimal128.fromString('10.50')],
    ...[Temporal.Instant.from('2024-05-06T22:08:09.123456789Z'), Temporal.PlainTime.from('09:10:30.000001')],
  ),
  fc.oneof(fc.string({ unit: 'binary', maxLength: 6 }), fc.double(), fc.date()),
);

const around = (text: string) =>
  fc.constantFrom(null, undefined, '', text, ` ${text}\n`, `${text.slice(0, 3)}\n${text.slice(3)}`);
const checked: [object, fc.Arbitrary<unknown>][] = [
  [{ type: 'email' }, fc.oneof(around('Kim@Example.org'), around('kim@bücher.example'))],
  [{ type: 'email', attributes: { multiple: true } }, fc.constantFrom(null, [], ['a@example.org', ' b@example.org'])],
  [{ type: 'url' }, around('https://example.org/a')],
  [{ type: 'checkbox' }, odd.filter((value) => value !== null)],
];

inChromium('an edit page that is posted untouched', (open) => {
  test('changes no stored value of any element', async () => {
    const all = [...specs.map((spec) => [spec, odd] as const), ...checked];
    const fields = Object.fromEntries(all.map(([spec], index) => [`f${index}`, spec]));
    const values = fc.record(Object.fromEntries(all.map(([, value], index) => [`f${index}`, value])));
    const Page = Form.with({
      lines: rows(group({ id: { type: 'hidden' }, ...fields })) as any,
      save: { type: 'submit' },
    });
    const forms = new FormElementManager();
    let record: any = { id: 1, lines: [] };
    // Without `novalidate`, the browser itself must find nothing to object to.
    const { url, results } = await site(() => forms.get(Page, { locale: 'de' }).bind(record), render);
    const page = await open(url);
    for (const stored of fc.sample(fc.array(values, { minLength: 30, maxLength: 30 }), { seed: 12, numRuns: 8 })) {
      record = { id: 1, lines: stored.map((each, index) => ({ id: index + 1, ...each })) };
      await page.goto(url);
      expect(await page.$$eval('input:invalid', (found) => found.map((each) => each.outerHTML))).toEqual([]);
      await loading(page, () => page.click('#form-save'));
      const { errors = [], changed = [] } = results.pop();
      const at = (path) => [path, fields[path.split('.')[2]], stored[path.split('.')[1]][path.split('.')[2]]];
      expect([...errors.map(({ path, key }) => [key, at(path)]), ...changed.map(at)]).toEqual([]);
      for (const [index, each] of stored.entries()) {
        for (const name in each) expect(record.lines[index][name], name).toBe(each[name]);
      }
    }
  });
});

const variants = { one: group({ a: {}, b: {} }), two: group({ c: {} }) };
const Shared = Form.with({
  guard: { attributes: { maxlength: 1 } },
  a: {},
  b: {},
  extra: group({ a: {}, b: {} }, { required: false }),
  party: { type: 'variant', options: { discriminator: 'kind', variants } },
  lines: rows(group({ id: { type: 'hidden' }, a: {}, b: {} }), { allowReorder: true }),
  labels: rows({}),
} as any);

const step = fc.record({
  who: fc.nat(1),
  act: fc.constantFrom('type', 'type', 'type', 'type', 'clear', 'kind', 'button', 'fail', 'save', 'save'),
  pick: fc.nat(),
});

const marksIn = (value): string[] => JSON.stringify(value).match(/v\d+/g) ?? [];

test('two editors never lose an edit without a conflict', async () => {
  const counts = { saved: 0, conflicts: 0 };
  const property = fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 25 }), async (steps) => {
    let serial = 0;
    /** Every value is written once only, so its mark says whose edit it is. */
    const mark = () => `v${++serial}`;
    const pair = () => ({ a: mark(), b: mark() });
    let stored: any = { id: 1, guard: null, ...pair(), extra: pair(), party: { kind: 'one', ...pair() } };
    Object.assign(stored, { lines: [1, 2].map((id) => ({ id, ...pair() })), labels: [mark(), mark()] });
    const inUse = (editor): any[] => {
      const kind = editor.page.querySelector('[name="party[kind]"]:checked').value;
      const isOfOtherKind = ({ name }) => name.startsWith('party[_') && !name.startsWith(`party[_${kind}]`);
      return [...editor.page.querySelectorAll('[type=text]:not([name=guard])')].filter((each) => !isOfOtherKind(each));
    };
    const join = () => ({
      editor: new Editor(Shared, () => structuredClone(stored)),
      opened: marksIn(stored),
      told: [] as string[],
      wasWarned: false,
    });
    const people = [join(), join()];

    for (const { who, act, pick } of steps) {
      const { editor, opened, told } = people[who];
      const one = (list) => list[pick % list.length];
      if (act === 'type' || act === 'clear') one(inUse(editor)).value = act === 'type' ? mark() : '';
      else if (act === 'kind') editor.set('party[kind]', true, one(['one', 'two']));
      else if (act === 'button')
        await editor.send(one([...editor.page.querySelectorAll('[name=_action]:enabled')]).value);
      else {
        const shown = marksIn(inUse(editor).map(({ value }) => value));
        const result = await editor.set('guard', act === 'fail' ? 'xx' : '').send();
        const conflicts = (result.errors ?? []).filter(({ path }) => path !== 'guard');
        expect(conflicts.filter(({ key }) => key !== 'editConflict')).toEqual([]);
        people[who].wasWarned ||= conflicts.length > 0;
        counts.conflicts += conflicts.length;
        told.push(...marksIn(conflicts));
        // A conflict over a variant's kind is one over all of it.
        if (conflicts.some(({ path }) => path === 'party.kind')) told.push(...marksIn(stored.party));
        if (!result.valid) continue;
        const saved = marksIn(result.data);
        const isKnown = (each) => opened.includes(each) || told.includes(each);
        expect(
          shown.filter((each) => !isKnown(each) && !saved.includes(each)),
          'own edits that were lost',
        ).toEqual([]);
        expect(
          marksIn(stored).filter((each) => !isKnown(each) && !saved.includes(each)),
          "the other's that were lost",
        ).toEqual([]);
        if (!people[who].wasWarned)
          expect(
            saved.filter((each) => opened.includes(each) && !marksIn(stored).includes(each)),
            'undone',
          ).toEqual([]);
        stored = result.data;
        for (const line of stored.lines) line.id ??= 100 + ++serial;
        people[who] = join();
        counts.saved++;
      }
    }
  });
  await fc.assert(property, { seed: 12, numRuns: Number(process.env.RUNS ?? 40) });
  expect(Math.min(counts.saved, counts.conflicts)).toBeGreaterThan(10);
});
