import { FormElementManager } from 'fieldloom';
import { standardMessages } from 'fieldloom/presets';
import { expect, test } from 'vitest';

const forms = new FormElementManager({ presets: standardMessages });
const message = (spec, value, locale = 'en') =>
  forms.createInputFilter({ a: spec }).validateSync({ a: value }, { locale }).errors[0].message.replace(/\s/g, ' ');

test.each([
  [2, 'en', '2 bytes'],
  [1024, 'en', '1,024 bytes'],
  [123_456, 'en', '123,456 bytes'],
  [500_000, 'en', '500 kB'],
  [512 * 1024, 'en', '512 kB'],
  [10 * 1024 ** 2, 'en', '10 MB'],
  [2_500_000, 'de', '2,5 MB'],
  [2.5 * 1024 ** 2, 'fr', '2,5 Mo'],
  [22, 'pl', '22 bajty'],
])('a size of %d is, in %s, %s', (min, locale, text) => {
  const spec = { type: 'file', validators: [{ name: 'FileSize', options: { min } }] };
  expect(message(spec, new File(['a'], 'a.txt'), locale)).toContain(` ${text}`);
});

test('only a field with a clock asks for a time', () => {
  expect(message({ type: 'date' }, 'soon')).toBe('Enter A as a real date, written like 2030-03-27');
  expect(message({ type: 'time' }, 'soon')).toBe('Enter A as a real date or time, written like 14:30');
});
