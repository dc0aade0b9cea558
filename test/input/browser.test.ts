import { expect, it } from 'vitest';
import { inChromium, loading } from '../browser/chromium.js';
import { site } from '../browser/site.js';
import { fails, forms } from './read.js';

const REFUSED = Symbol('refused by the browser and the server');
const options = { valueOptions: { a: 'A', b: 'B' } };

/** A field, what is entered in it, and what the server makes of the post. */
const cases: [spec: object, ...entries: [entered: unknown, outcome: unknown][]][] = [
  [{ type: 'text', attributes: { pattern: '[a-z]+' } }, ['abc', 'abc'], ['ABC', REFUSED]],
  [{ type: 'text', filters: ['StringToUpper'], attributes: { pattern: '[A-Z]+' } }, ['abc', 'ABC']],
  [{ type: 'search', required: true }, ['a b', 'a b'], ['', REFUSED]],
  [{ type: 'textarea', attributes: { maxlength: 3 } }, ['a\nb', 'a\nb']],
  [{ type: 'password' }, [' a ', ' a ']],
  [{ type: 'hidden', default: 'h' }, [undefined, 'h']],
  [{ type: 'tel' }, ['\u202d+44 20\u202c', '+44 20']],
  [{ type: 'email' }, [' kim@example.org ', 'kim@example.org'], ['kim', REFUSED]],
  [
    { type: 'email', attributes: { multiple: true } },
    ['a@example.org, b@example.org', ['a@example.org', 'b@example.org']],
    ['a@example.org, b', REFUSED],
  ],
  [{ type: 'email', filters: ['StringToLower'] }, ['kim@bücher.example', 'kim@xn--bcher-kva.example']],
  [
    { lazySet: 'email' },
    ['o’dell@example.org', "o'dell@example.org"],
    ['kim@bücher.example\u200b', 'kim@xn--bcher-kva.example'],
  ],
  [{ type: 'url' }, ['https://example.org./a', 'https://example.org./a'], ['example.org', REFUSED]],
  [{ lazySet: 'url' }, ['www.example.org', 'https://www.example.org/']],
  [{ type: 'color' }, ['#1a73e8', '#1a73e8']],
  [{ type: 'number' }, ['1e3', 1000], ['-.5', -0.5]],
  [{ type: 'number', attributes: { min: 0.1, step: 0.2 } }, ['0.7', 0.7], ['0.8', REFUSED]],
  [{ type: 'range', attributes: { min: -1, max: 1, step: 0.1 } }, ['-0.3', -0.3]],
  [{ type: 'decimal', attributes: { min: 0, step: 0.5 } }, ['12,50', '12.50']],
  [{ type: 'date' }, ['2028-02-29', '2028-02-29'], ['0030-03-27', fails('notDate')]],
  [{ type: 'date', attributes: { min: '0001-01-01', step: 2 } }, ['0001-01-03', '0001-01-03'], ['0001-01-04', REFUSED]],
  [{ type: 'month', attributes: { max: '2030-06' } }, ['2030-06', '2030-06'], ['2030-07', REFUSED]],
  [{ type: 'week', attributes: { step: 2 } }, ['1970-W03', '1970-W03'], ['1970-W04', REFUSED]],
  [{ type: 'time', attributes: { step: 0.5 } }, ['08:15:20.500', '08:15:20.500'], ['08:15:20.250', REFUSED]],
  [
    { type: 'time', attributes: { min: '22:00', max: '06:00', step: 1800 } },
    ['23:30', '23:30'],
    ['05:30', '05:30'],
    ['05:45', REFUSED],
    ['12:00', REFUSED],
  ],
  [{ type: 'datetime-local', attributes: { step: 0.001 } }, ['2030-03-27T14:30:05.12', '2030-03-27T14:30:05.120']],
  [
    { type: 'datetime-local', options: { timeZone: 'Asia/Tokyo' } },
    ['2030-03-27T09:00', new Date('2030-03-27T00:00Z')],
  ],
  [{ type: 'checkbox', required: true }, [['1'], true], [[], REFUSED]],
  [{ type: 'radio', required: true, options }, [['b'], 'b'], [[], REFUSED]],
  [{ type: 'multiCheckbox', options }, [['b'], ['b']], [[], []]],
  [{ type: 'select', required: true, options }, [['b'], 'b'], [[''], REFUSED]],
  [{ type: 'select', attributes: { multiple: true }, options }, [['a'], ['a']], [[], []]],
  [{ type: 'file', required: true }, ['e\u0301.txt', '\u00e9.txt'], [undefined, REFUSED]],
];

const fields = cases.flatMap(([spec, ...entries]) => entries.map(([entered, outcome]) => ({ spec, entered, outcome })));
const elements = fields.map(({ spec }, index) => ({ name: `f${index}`, ...spec }));

async function enter(page, name: string, { spec, entered }: any): Promise<void> {
  const control = page.locator(`:is([name="${name}"], [name="${name}[]"]):not([type=hidden])`);
  if (entered === undefined) return;
  if (spec.type === 'select') await control.selectOption(entered);
  else if (Array.isArray(entered))
    for (const value of entered) await control.and(page.locator(`[value="${value}"]`)).check();
  else if (spec.type === 'file') await control.setInputFiles({ name: entered, mimeType: '', buffer: Buffer.from('a') });
  else await control.fill(entered);
}

inChromium('each element type', (open) => {
  it('is refused by the browser only where the server refuses it, and is read as it was meant', async () => {
    // A rule on the whole form sees the values of the valid fields, although others have failed.
    const data: any = {};
    const validators = [(values) => Boolean(Object.assign(data, values))];
    const { url, results } = await site(() =>
      forms.create({ elements: [...elements, { name: 'send', type: 'submit' }], validators } as any),
    );
    const page = await open(url, { javaScriptEnabled: false });
    for (const [index, field] of fields.entries()) await enter(page, `f${index}`, field);
    const blocked = await page.evaluate(() =>
      [...document.querySelectorAll<HTMLInputElement>('[name]:invalid')].map(({ name }) => name),
    );
    await page.evaluate(() => document.forms[0].setAttribute('novalidate', ''));
    await loading(page, () => page.click('[name=send]'));

    const [{ errors }] = results;
    const refusals = (name: string) => errors.filter(({ path }) => path === name).map(({ key }) => key);
    const outcomes = fields.map(({ spec, entered }, index) => {
      const name = `f${index}`;
      const keys = refusals(name);
      if (blocked.includes(name)) return { spec, entered, outcome: keys.length > 0 ? REFUSED : 'blocked in vain' };
      const value = data[name] instanceof File ? data[name].name : data[name];
      return { spec, entered, outcome: keys.length > 0 ? { errors: keys } : value };
    });
    expect(outcomes).toEqual(fields);
  });
});
