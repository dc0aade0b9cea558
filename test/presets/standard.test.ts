import { definePresets, Form, FormElementManager } from 'fieldloom';
import { standardPresets } from 'fieldloom/presets';
import { describe, expect, it } from 'vitest';

const forms = new FormElementManager({ presets: standardPresets });

/** The value that a field gives for posted text, or the keys of its errors. */
async function outcome(spec, text, manager = forms, options = {}) {
  const form = manager.create({ elements: [{ name: 'x', ...spec }] }, options);
  const result = await form.setData({ x: text }).validate();
  return result.valid ? result.data.x : { errors: result.errors.map(({ key }) => key) };
}

const fails = (key) => ({ errors: [key] });

describe('the standard sets', () => {
  it.each([
    ['personName', '  Zoe\u0308   O’Neil-李 ', 'Zoë O’Neil-李'],
    ['personName', 'a'.repeat(201), fails('stringLengthTooLong')],
    ['email', ' Ada@Example.COM ', 'ada@example.com'],
    ['email', 'ada', fails('emailAddressInvalidFormat')],
    ['password', ' x ', ' x '],
    ['password', 'x'.repeat(257), fails('stringLengthTooLong')],
    ['newPassword', ' twelve  ch ', ' twelve  ch '],
    ['newPassword', 'elevenchars', fails('stringLengthTooShort')],
    ['slug', ' My-Post-2 ', 'my-post-2'],
    ['slug', '日本語', fails('notSlug')],
    ['slug', 'a'.repeat(101), fails('stringLengthTooLong')],
    ['title', ' R&D \n <notes> ', 'R&D <notes>'],
    ['title', 'a'.repeat(201), fails('stringLengthTooLong')],
    ['phone', ' +44  20 7946 0958', '+44 20 7946 0958'],
    ['phone', 'call me', fails('notPhoneNumber')],
    ['url', 'Example.com/a', 'https://example.com/a'],
    ['url', 'ftp://example.com/', fails('notUri')],
    ['url', 'javascript:alert(1)', fails('notUri')],
    ['quantity', '3', 3],
    ['quantity', '0', fails('notGreaterThanInclusive')],
    ['quantity', '1.5', fails('notInt')],
    ['money', '1,234.5', '1234.50'],
    ['money', '0', '0.00'],
    ['money', '-0.01', fails('notGreaterThanInclusive')],
    ['money', '1.005', fails('tooManyDecimals')],
    ['richText', '<p onclick="x()">Hi<script>x()</script></p>', '<p>Hi</p>'],
  ])('%s reads %j', async (lazySet, text, expected) => {
    expect(await outcome({ lazySet }, text)).toEqual(expected);
  });

  it.each(Object.keys(standardPresets.lazySets).filter((name) => name !== 'submit'))(
    '%s is optional until the field requires it',
    async (lazySet) => {
      expect(await outcome({ lazySet }, '')).toBeNull();
      expect(await outcome({ lazySet, required: true }, '')).toEqual(fails('isEmpty'));
    },
  );

  it.each([
    ['personName', { autocomplete: 'name' }],
    ['email', { autocomplete: 'email', inputmode: 'email' }],
    ['password', { autocomplete: 'current-password' }],
    ['newPassword', { autocomplete: 'new-password' }],
    ['phone', { autocomplete: 'tel', inputmode: 'tel' }],
    ['url', { autocomplete: 'url', inputmode: 'url' }],
    ['quantity', { inputmode: 'numeric' }],
    ['money', { inputmode: 'decimal' }],
  ])('%s gives the browser its hints', (lazySet, hints) => {
    expect(forms.create({ elements: [{ name: 'x', lazySet }] }).get('x').attributes).toMatchObject(hints);
  });

  it('makes a button of submit', async () => {
    const form = forms.create({ elements: [{ name: 'save', lazySet: 'submit' }] });
    const result = await form.setData('save=').validate();
    expect([result.data, result.button]).toEqual([{}, 'save']);
  });

  it('reads money in the locale of the form', async () => {
    expect(await outcome({ lazySet: 'money' }, '1.234,56', forms, { locale: 'de' })).toBe('1234.56');
  });

  it('follows the purifier policy of the application, which a field can narrow', async () => {
    const manager = new FormElementManager({ presets: standardPresets, purifier: { policy: 'basic' } });
    const html = '<p><b>a</b><img src="/a.png"></p>';
    const narrower = [{ name: 'HtmlPurifier', options: { policy: 'inline' } }];
    expect(await outcome({ lazySet: 'richText' }, html, manager)).toBe('<p><b>a</b></p>');
    expect(await outcome({ lazySet: 'richText', filters: narrower }, html, manager)).toBe('<b>a</b>');
  });

  it.each([
    ['personName', { ':personNameMax': 2 }, 'Ada', fails('stringLengthTooLong')],
    ['password', { ':passwordMax': 2 }, 'abc', fails('stringLengthTooLong')],
    ['newPassword', { ':newPasswordMin': 3 }, 'abc', 'abc'],
    ['slug', { ':slugMax': 2 }, 'abc', fails('stringLengthTooLong')],
    ['title', { ':titleMax': 2 }, 'abc', fails('stringLengthTooLong')],
    ['phone', { ':phoneInternational': true }, '020 7946 0958', fails('phoneNumberNotInternational')],
    ['url', { ':urlSchemes': ['https'] }, 'http://example.com/', fails('notUri')],
    ['quantity', { ':quantityMin': 0 }, '0', 0],
    ['quantity', { ':quantityMax': 9 }, '10', fails('notLessThanInclusive')],
    ['money', { ':moneyScale': 0 }, '5', '5'],
    ['money', { ':moneyMin': null }, '-5', '-5.00'],
    ['money', { ':moneyMax': 10 }, '10.01', fails('notLessThanInclusive')],
  ])('%s follows %j, on the field or globally', async (lazySet, placeholders, text, expected) => {
    const manager = new FormElementManager({ presets: [standardPresets, { placeholders }] });
    expect(await outcome({ lazySet, placeholders }, text)).toEqual(expected);
    expect(await outcome({ lazySet }, text, manager)).toEqual(expected);
  });

  it('is plain JSON, with no hook', () => {
    expect(JSON.parse(JSON.stringify(standardPresets))).toStrictEqual(standardPresets);
  });

  it('is untouched by the registries and the :min and :max of an application', async () => {
    const presets = definePresets({
      validators: { length: { name: 'StringLength', options: { min: ':min', max: ':max' } } },
      filters: { trim: { name: 'StringTrim' } },
      lazySets: { title: { required: true, filters: ['trim'], validators: ['length'] } },
      placeholders: { ':min': 2, ':max': 4 },
    });
    class Account extends Form.with({
      title: { type: 'text', lazySet: 'title' },
      name: { lazySet: 'personName' },
      secret: { lazySet: 'newPassword' },
      count: { lazySet: 'quantity' },
    }) {}
    const form = new FormElementManager({ presets: [standardPresets, presets] }).get(Account);
    const { errors } = await form
      .setData({ title: 'Longer', name: 'Ada Lovelace', secret: 'abc', count: 9 })
      .validate();
    expect(errors.map(({ message }) => message)).toEqual([
      'Title must be at most 4 characters',
      'Secret must be at least 12 characters',
    ]);
  });
});
