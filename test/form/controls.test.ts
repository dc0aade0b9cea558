import { Element, Form, FormElementManager } from 'fieldloom';
import { formAnswers, form as render } from 'fieldloom/helpers';
import { describe, expect, test } from 'vitest';
import { edit, group } from '../edit/support.js';
import { parse, texts } from '../helpers/support.js';
import { Visitor } from '../steps/visitor.js';

const forms = new FormElementManager();
const make = (spec, locale = 'en-GB'): any => forms.get(Form.with({ x: spec }), { locale });
const pageOf = (form) => parse(render(form));
const names = (page, selector) => [...page.querySelectorAll(selector)].map(({ name }) => name);
const options = (spec, locale?) => make(spec, locale).get('x').choices;
const outcome = (form) => (form.isValid() ? form.getData().x : form.getMessages().x[0]);

describe('a date in three boxes', () => {
  const born = { type: 'date', label: 'Birth', options: { parts: true } };
  const typed = (text: string, locale?: string, spec = {}) => {
    const [day, month, year] = text.split('|');
    return make({ ...born, ...spec }, locale).setData({ 'x[day]': day, 'x[month]': month, 'x[year]': year });
  };

  test.each([
    ['en-GB', 'day month year'],
    ['en-US', 'month day year'],
    ['ja', 'year month day'],
  ])('is in the order of %s', (locale, order) => {
    expect(names(pageOf(make(born, locale)), 'fieldset input')).toEqual(order.split(' ').map((key) => `x[${key}]`));
  });

  test.each([
    ['en', '3|4|1990', '1990-04-03'],
    ['en', ' 03 |04|1990\u200e', '1990-04-03'],
    ['en', '21st|Sept.|1990', '1990-09-21'],
    ['en', '29|FEB|2000', '2000-02-29'],
    ['en', '||', null],
    ['de', '3.|Marz|1990', '1990-03-03'],
    ['de', '3|October|1990', '1990-10-03'],
    ['fr', '1er|juil.|1990', '1990-07-01'],
    ['pl', '3|stycznia|1990', '1990-01-03'],
    ['ja', '３日|４月|１９９０年', '1990-04-03'],
    ['ar', '٣|أبريل|١٩٩٠', '1990-04-03'],
  ])('reads in %s: %s', (locale, text, value) => {
    expect(typed(text, locale).getData().x).toBe(value);
  });

  test('takes every name that Intl writes for a month', () => {
    for (const locale of 'en de fr es it nl pl pt ru uk cs fi el tr ja zh ko he hi th vi id ca sv'.split(' ')) {
      for (const month of ['long', 'short'] as const) {
        const format = new Intl.DateTimeFormat(locale, { month, timeZone: 'UTC' });
        const read = Array.from({ length: 12 }, (_, index) => format.format(Date.UTC(2001, index)))
          .map((name) => outcome(typed(`1|${name}|2001`, locale)))
          .map((day) => Number(day.slice(5, 7)));
        expect(read, `${locale} ${month}`).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
      }
    }
  });

  test.each([
    ['|4|1990', 'day', 'Birth must include a day'],
    ['3||', 'month year', 'Birth must include a day, a month and a year'],
    ['29|2|1900', 'day', 'Birth must have a day from 1 to 28'],
    ['3|13|1990', 'month', 'Birth must have a month from 1 to 12, or the name of one'],
    ['3|ju|1990', 'month', 'Birth must have a month from 1 to 12, or the name of one'],
    ['3|4|90', 'year', 'Birth must have a year with four digits'],
    ['3|4|2031', 'day month year', 'Enter 31 December 2030 or earlier for Birth'],
  ])('puts the error of %s on its %s, and keeps what was typed', (text, wrong, message) => {
    const form = typed(text, 'en-GB', { attributes: { max: '2030-12-31' } });
    expect(outcome(form)).toBe(message);
    const page = pageOf(form);
    const expected = wrong.split(' ').map((key) => `x[${key}]`);
    expect(names(page, '[aria-invalid]')).toEqual(expected);
    expect(names(page, page.querySelector('a').getAttribute('href'))).toEqual([expected[0]]);
    expect([...page.querySelectorAll('fieldset input')].map(({ value }) => value).join('|')).toBe(text);
  });

  test('takes ISO text or an object from a program, and nothing mixed', () => {
    const read = (data) => outcome(make(born).setData(data));
    expect([read({ x: '1990-04-03' }), read({ x: { day: 3, month: 4, year: 1990 } })]).toEqual([
      '1990-04-03',
      '1990-04-03',
    ]);
    for (const body of ['x=1990-04-03&x[day]=1', 'x[day]=1&x[day]=2', 'x[hour]=1', 'x[day][a]=1', 'x[day]=1&x=2']) {
      expect(make(born).setData(body).isValid(), body).toBe(false);
    }
  });

  test.each([new Date('1990-04-03T10:11:12Z'), '1990-04-03', 'infinity', null])('leaves %j untouched', async (x) => {
    const record = { id: 1, x };
    const result = await edit({ x: born }, record).send();
    expect([result.changed, record.x]).toEqual([[], x]);
  });

  test('merges the edits of two people', async () => {
    const record = { id: 1, x: '1990-04-03' };
    const [idle, busy] = [edit({ x: born }, record), edit({ x: born }, record).set('x[day]', '4')];
    record.x = '1991-04-03';
    await idle.send();
    await busy.send();
    expect([idle.faults, busy.faults, record.x]).toEqual([[], ['x:editConflict'], '1991-04-03']);
  });

  test('travels through steps as it was typed', async () => {
    const type = Form.with(
      { a: group({ n: {} }), b: group({ x: born }), send: { type: 'submit' } },
      { name: 'steps', steps: true },
    );
    const visitor = new Visitor(() => forms.get(type)).show();
    await visitor.press();
    await visitor.fill({ 'b[x][day]': '31', 'b[x][month]': 'feb' }).press('Back');
    await visitor.press();
    expect(['day', 'month', 'year'].map((key) => visitor.control(`b[x][${key}]`).value)).toEqual(['31', 'feb', '']);
  });
});

describe('the lists that Intl names', () => {
  test('are named and sorted for the locale, after those that are preferred', () => {
    const only = ['DE', 'AT', 'CY', 'NO', 'CH'];
    const labels = (locale) =>
      options({ type: 'country', options: { only, preferred: ['CH'] } }, locale).map(({ label }) => label);
    expect(labels('de')).toEqual(['Schweiz', 'Deutschland', 'Norwegen', 'Österreich', 'Zypern']);
    expect(labels('sv')).toEqual(['Schweiz', 'Cypern', 'Norge', 'Tyskland', 'Österrike']);
  });

  test.each([
    ['country', ['GB', 'XK', 'SS'], ['UK', 'EU', 'SU', 'ZZ'], 'United Kingdom'],
    ['language', ['he', 'fil', 'nb'], ['iw', 'xx'], 'Hebrew'],
    ['currency', ['EUR', 'XOF', 'JPY'], ['DEM', 'HRK', 'XDR'], 'Euro (EUR)'],
    ['timezone', ['Asia/Kolkata', 'Europe/Kyiv', 'UTC'], ['Asia/Calcutta'], 'Kolkata (India Standard Time)'],
  ])('of each %s has today’s codes, once', (type, has, lacks, label) => {
    const choices = options({ type });
    const keys = choices.map(({ key }) => key);
    expect([has.filter((key) => !keys.includes(key)), lacks.filter((key) => keys.includes(key))]).toEqual([[], []]);
    expect(new Set(choices.map((choice) => choice.label)).size).toBe(keys.length);
    expect(choices.find(({ key }) => key === has[0]).label).toBe(label);
  });

  test.each([
    ['country', 'gb', 'GB'],
    ['language', 'iw', 'he'],
    ['currency', 'eur', 'EUR'],
    ['timezone', 'Asia/Calcutta', 'Asia/Kolkata'],
  ])('reads the %s %s, and refuses what is not offered', (type, x, value) => {
    expect(make({ type }).setData({ x }).getData()).toEqual({ x: value });
    for (const bad of ['ZZZ9', '__proto__', 'a'.repeat(100)])
      expect(make({ type }).setData({ x: bad }).isValid()).toBe(false);
  });

  test('keep a stored code that is out of use', async () => {
    const record = { id: 1, x: 'DEM' };
    expect([(await edit({ x: { type: 'currency' } }, record).send()).changed, record.x]).toEqual([[], 'DEM']);
  });

  test('throw for a mistaken code', () => {
    expect(() => make({ type: 'country', options: { preferred: ['UK'] } })).toThrow(/field "x".*"UK" is written "GB"/);
    expect(() => make({ type: 'timezone', options: { only: ['Paris'] } })).toThrow(/no IANA time zone/);
    expect(() => make({ type: 'language', options: { only: ['pt-BR'], preferred: ['de'] } })).toThrow(/not in "only"/);
  });
});

describe('a character count', () => {
  const spec = { type: 'textarea', attributes: { maxlength: 5 }, options: { count: true } };

  test('takes the place of maxlength, which the server still enforces', () => {
    const page = pageOf(make(spec));
    const control = page.querySelector('textarea');
    expect(control.hasAttribute('maxlength')).toBe(false);
    expect(texts(page, `#${control.getAttribute('aria-describedby')}`)).toEqual(['You can enter up to 5 characters']);
    expect(['😀😀\r\n😀😀', 'abcdef'].map((x) => make(spec).setData({ x }).isValid())).toEqual([true, false]);
  });

  test('counts to the limit of a validator, and needs one', () => {
    const validators = [{ name: 'StringLength', options: { max: 3 } }];
    expect(render(make({ ...spec, validators }))).toContain('up to 3 characters');
    expect(() => make({ type: 'text', options: { count: true } })).toThrow(/field "x".*maxlength/);
  });
});

describe('text beside a control', () => {
  const beside = (page) => ['prefix', 'suffix'].map((side) => texts(page, `#form-x--${side}`)[0]);

  test('is text, and describes it', () => {
    const page = pageOf(make({ type: 'number', options: { prefix: '<', suffix: 'kg' } }));
    expect(beside(page)).toEqual(['<', 'kg']);
    expect(page.querySelector('#form-x').getAttribute('aria-describedby')).toBe('form-x--prefix form-x--suffix');
  });

  test('is the sign of a currency, on the locale’s side', () => {
    const price = { type: 'decimal', options: { scale: 2, currency: 'GBP' } };
    expect([beside(pageOf(make(price))), beside(pageOf(make(price, 'de')))]).toEqual([
      ['£', undefined],
      [undefined, '£'],
    ]);
    const form = make(price).setData({ x: '£1,200' });
    expect([form.getData().x, texts(parse(formAnswers(form)), 'dd')]).toEqual(['1200.00', ['£1200.00']]);
  });
});

test('element classes keep names and options that ours have come to share', () => {
  class Money extends Element {
    convert(value) {
      return `${value} ${this.getOption('count')} ${this.getOption('prefixes')}`;
    }
  }
  const own = new FormElementManager({ elements: { currency: Money } });
  const form = own.get(Form.with({ x: { type: 'currency', options: { count: 3, prefixes: 'a' } } }, { name: 'form' }));
  expect([form.get('x').type, form.setData({ x: '12' }).getData()]).toEqual(['text', { x: '12 3 a' }]);
});
