import fc from 'fast-check';
import { Form, FormElementManager } from 'fieldloom';
import { form as render } from 'fieldloom/helpers';
import qs from 'qs';
import { expect, test } from 'vitest';
import { everything, parse, sent } from '../helpers/support.js';
import { json, multipart, urlencoded, web } from './bodies.js';

// Each run starts from what a browser posts for a real page, changes a few names and values, and posts the answer again.

type Pair = [name: string, value: string | File];

const { file: _, captcha: __, ...fields } = everything;
const all = { ...fields, password: { type: 'password' }, photo: { type: 'file' } };

const held = new Map<string, File>();
const uploads = {
  put: async (key: string, file: File) => void held.set(key, file),
  get: async (key: string) => held.get(key),
  delete: async (key: string) => void held.delete(key),
};
const forms = new FormElementManager({ secret: 'x'.repeat(32), uploads });

class Edit extends Form.with(all) {}
class Steps extends Form.with(all, { steps: { review: true } }) {}

const load = () => ({
  id: 1,
  ...{ text: 'a', search: 'a', textarea: 'a', email: 'a@example.org', url: 'https://example.org', tel: '123456' },
  ...{ number: 1, range: 1, decimal: '1.5', color: '#000000', checkbox: true, hidden: 'a', locked: 'fixed' },
  ...{ date: '2024-03-01', month: '2024-03', week: '2024-W09', time: '09:30', 'datetime-local': '2024-03-01T09:30' },
  ...{ select: 'a', radio: 'a', multiCheckbox: ['a'], several: ['b'], tags: ['x', 'y'], title: 'a' },
  customer: { kind: 'company', name: 'Acme', vat: null },
  lines: [
    { id: 7, product: 'Gear', gift: true, note: 'n', parts: [{ code: 'p' }] },
    { id: 9, product: 'Cog', gift: false, note: null, parts: [] },
  ],
});

const STARS = ['seen', 'again', 'cut', 'step', 'sealed', 'held', 'remove'].map((name) => `*[${name}][]`);
const name = fc.oneof(
  fc.constantFrom('_form', '_action', '_validate', '_lists[]', '_rows[]', '_charset_', '*', '*[]', ...STARS),
  fc.constantFrom('photo', 'password', 'tags[]', 'tags', 'lines[5][id]', 'lines[0][parts][][code]', 'customer[name]'),
  fc.constantFrom('customer[kind]', 'customer[_person][name]', 'lines', 'lines[0]', 'save.x', '__proto__[title]', ''),
);
const path = fc.constantFrom(
  ...['', '.', 'title', 'password', 'photo', 'csrf', 'tags', 'tags.1', 'lines', 'lines.0', 'lines.1', 'lines.77'],
  ...['lines.-1', 'lines.0.note', 'lines.0.parts', 'lines.1.parts.0', 'customer', 'customer._person.name', '__proto__'],
);
const verb = fc.constantFrom('add', 'remove', 'up', 'down', 'next', 'back', 'change');
const value = fc.oneof(
  path,
  verb,
  fc.tuple(verb, path).map((words) => words.join(':')),
  fc.tuple(path, fc.constantFrom('', '7', '9,7', '7,7', '8,%')).map((words) => words.join(':')),
  fc.constantFrom('person', 'b', '7', '9', '1.', '1.AAAA', '1e999', '\0', ' '),
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.constantFrom(new File(['x'], 'a.txt'), new File([], '')),
);
const suffix = fc.constantFrom('[]', '[0]', '[x]', '[', ']', '[__proto__]', '[length]');
const change = fc.record({ kind: fc.nat(8), at: fc.nat(), name, value, suffix });

function changed(pairs: Pair[], { kind, at, name, value, suffix }): Pair[] {
  const index = at % pairs.length;
  const [oldName, oldValue] = pairs[index] as Pair;
  const replacements: Pair[][] = [
    [],
    [[oldName, value]],
    [[name, oldValue]],
    [[oldName + suffix, oldValue]],
    [[oldName, String(oldValue).slice(0, -1)]],
    [
      [oldName, oldValue],
      ['photo', new File(['x'], 'a.txt')],
    ],
  ];
  const added: Pair[] = [
    [oldName, oldValue],
    [name, value],
  ];
  return [...pairs.slice(0, index), ...(replacements[kind] ?? added), ...pairs.slice(index + 1)];
}

const asText = (pairs: Pair[]) => String(new URLSearchParams(pairs.map(([key, item]) => [key, String(item)])));
const ENCODINGS = {
  urlencoded: (pairs: Pair[]) => urlencoded(asText(pairs)),
  JSON: (pairs: Pair[]) => json(qs.parse(asText(pairs))),
  multipart,
};

const open = (type, stored) => forms.get<any>(type, { session: 'visitor' }).bind(stored);

function postOf(html: string, button: number): Pair[] {
  const page = parse(html);
  const buttons = page.querySelectorAll('button[type=submit][name]:not([disabled])');
  const pressed =
    button < 0 ? page.querySelector('button[name=save], button[value=next]') : buttons[button % buttons.length];
  return [...sent(page, pressed)].filter(([key]) => key !== 'photo');
}

/** The pages that a visitor who changes nothing goes through. */
async function pagesOf(type): Promise<string[]> {
  const pages = [render(open(type, load()))];
  while (pages.length < 9) {
    const form = open(type, load());
    if ((await form.handle(web(ENCODINGS.urlencoded(postOf(pages.at(-1) as string, -1))))).valid) return pages;
    pages.push(render(form));
  }
  throw new Error('The unchanged form is never valid.');
}

const round = fc.record({
  changes: fc.array(change, { maxLength: 3 }),
  button: fc.oneof({ weight: 3, arbitrary: fc.constant(-1) }, fc.nat(30)),
});
const RUNS = Number(process.env.FUZZ_RUNS ?? 40);

test.each(Object.keys(ENCODINGS).flatMap((encoding) => [Edit, Steps].map((type) => [encoding, type] as const)))(
  'no %s body makes %o throw, or write unless it is valid',
  async (encoding, type) => {
    const pages = await pagesOf(type);
    const outcomes = new Set();
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...pages), fc.tuple(round, round), async (first, rounds) => {
        let page = first;
        for (const { changes, button } of rounds) {
          const pairs = changes.reduce(changed, postOf(page, button));
          const stored = load();
          const form = open(type, stored);
          const result = await form.handle(web(ENCODINGS[encoding](pairs)));
          outcomes.add(result.valid || result.status);
          if (pairs.some(([key]) => key === '_action' || key === '_validate')) expect(result.valid).toBe(false);
          if (!result.valid) expect(stored).toEqual(load());
          expect(stored).toMatchObject({ id: 1, locked: 'fixed' });
          expect(JSON.stringify(form.view())).toContain('_form');
          page = render(form);
        }
      }),
      { seed: 20_240_301, numRuns: RUNS },
    );
    expect([...outcomes]).toEqual(expect.arrayContaining([true, 200, 422]));
    expect(Object.keys(Object.prototype)).toEqual([]);
  },
  RUNS * 3000,
);
