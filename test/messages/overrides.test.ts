import { defineValidator, Form, FormElementManager, issue, refuse } from 'fieldloom';
import { describe, expect, it } from 'vitest';

const long = { name: 'StringLength', options: { min: 3 } };

/** The messages of a form with one field, labelled "Name". */
function messages(config, spec, x, locale) {
  const form = new FormElementManager(config).get(Form.with({ x: { label: 'Name', ...spec } }), { locale });
  form.setData({ x }).isValid();
  return Object.values(form.getMessages()).flat();
}

/** A template as a rule's issue renders it. */
function rendered(template, params, locale = 'en') {
  const Fails = defineValidator({ create: () => () => issue('mine', params) });
  const config = { validators: { Fails }, presets: { messages: { [locale]: { mine: template } } } };
  return messages(config, { validators: ['Fails'] }, 'a', locale)[0];
}

describe('overrides', () => {
  const LEVELS = ['global', 'set', 'entry', 'field', 'rule'];

  it.each(LEVELS)('wording on the %s beats all before it', (top) => {
    const at = (level) =>
      LEVELS.indexOf(level) <= LEVELS.indexOf(top) ? { messages: { stringLengthTooShort: `${level} {min}` } } : {};
    const presets = {
      messages: { en: at('global').messages },
      validators: { long: { ...long, ...at('entry') } },
      lazySets: { worded: at('set') },
    };
    const spec = { lazySet: 'worded', validators: [{ name: 'long', ...at('rule') }], ...at('field') };
    expect(messages({ presets }, spec, 'a')).toEqual([`${top} 3`]);
  });

  describe('of a rule that a set brings', () => {
    const entry = { name: 'StringLength', options: { min: 3, max: 4 } };
    const presets = {
      validators: { sized: { ...entry, message: 'Any', messages: { stringLengthTooLong: 'Long' } } },
      lazySets: { sized: { validators: ['sized'] } },
    };
    it.each([
      [{}, ['Any', 'Long']],
      [{ messages: { stringLengthTooShort: 'Field' } }, ['Field', 'Long']],
      [{ validators: [{ name: 'sized', messages: { stringLengthTooShort: 'Own' } }] }, ['Own', 'Long']],
      [{ validators: [{ name: 'sized', message: 'Own' }] }, ['Own', 'Own']],
    ])('%j', (own, expected) => {
      const spec = { lazySet: 'sized', ...own };
      expect(['a', 'abcde'].flatMap((x) => messages({ presets }, spec, x))).toEqual(expected);
    });
  });

  it('reach emptiness, conversions and built-in checks', () => {
    const own = { isEmpty: 'Empty', notNumber: 'No number', notGreaterThanInclusive: 'From {min}' };
    const spec = { type: 'number', required: true, attributes: { min: 1 }, messages: own };
    expect(['', 'a', '0'].flatMap((x) => messages({}, spec, x))).toEqual(['Empty', 'No number', 'From 1']);
    expect(messages({}, { validators: [{ name: 'NotEmpty', message: 'Give {label}' }] }, '')).toEqual(['Give Name']);
  });

  it('of isEmpty cover its special cases, in every language', () => {
    const earlier = { messages: { de: { isEmpty: 'Leer', isEmptyCheckbox: 'Haken' } } };
    const later = { messages: { de: { isEmpty: 'Pflicht' }, en: { isEmpty: 'Needed' } } };
    const box = { type: 'checkbox', required: true };
    expect(messages({ presets: earlier }, box, '', 'de')).toEqual(['Haken']);
    expect(messages({ presets: [earlier, later] }, box, '', 'de')).toEqual(['Pflicht']);
    expect(messages({ presets: [earlier, later] }, box, '', 'en')).toEqual(['Needed']);
  });

  it("reach the keys of an application's own rules", () => {
    const Odd = defineValidator({ messages: { notOdd: '{label} is even' }, create: () => () => issue('notOdd') });
    const config = { validators: { Odd }, presets: { messages: { de: { notOdd: 'Gerade', invalid: 'Falsch' } } } };
    expect(['fr', 'de'].flatMap((tag) => messages(config, { validators: ['Odd'] }, 'a', tag))).toEqual([
      'Name is even',
      'Gerade',
    ]);
    const unworded = { filters: [() => refuse('toString')] };
    expect(['en', 'de'].flatMap((tag) => messages(config, unworded, 'a', tag))).toEqual(['Check Name', 'Falsch']);
  });
});

it('keeps the wording of each validator, even under a key that is taken', () => {
  const saying = (text) => defineValidator({ messages: { invalid: text }, create: () => () => issue('invalid') });
  const config = { validators: { A: saying('From A'), B: saying('From B') } };
  expect(messages(config, { validators: ['A', 'B'] }, 'a')).toEqual(['From A', 'From B']);
});

describe('locales', () => {
  const presets = { messages: { pt: { isEmpty: 'pt', notDigits: 'pt' }, pt_br: { isEmpty: 'pt-BR' } } };
  const spec = { required: true, validators: ['Digits', { name: 'StringLength', options: { max: 1 } }] };
  const english = 'Name must be at most 1 character';

  it('fall back key by key', () => {
    expect(['', 'ab'].flatMap((x) => messages({ presets }, spec, x, 'pt-BR'))).toEqual(['pt-BR', 'pt', english]);
  });

  it.each([
    ['PT_br', 'pt-BR'],
    ['pt-PT', 'pt'],
    ['pt-BR,pt;q=0.9,en;q=0.8', 'pt-BR'],
    ['pt-BR-u-nu-arab', 'pt-BR'],
    ['ko', 'Name is required'],
    ['pt;q=0, en', 'Name is required'],
    ['pt; Q=0.000', 'Name is required'],
    ['en;q=0.5, pt-BR', 'pt-BR'],
    ['sv-SE,sv;q=0.9,pt-PT;q=0.8,en;q=0.7', 'pt'],
    ['sv,en-GB;q=0.8,pt;q=0.7', 'Name is required'],
    ['sv,*;q=0.8,pt;q=0.7', 'Name is required'],
    [',../x, pt;q=x', 'pt'],
  ])('%j is read', (locale, expected) => {
    expect(messages({ presets }, spec, '', locale)).toEqual([expected]);
  });

  const endless = `en${Array.from({ length: 2000 }, (_, index) => `-v${1000 + index}`).join('')}`;
  it.each([undefined, '', '*', '__proto__', '../x', endless])(
    "that is unreadable gives the manager's: %#",
    (locale) => {
      expect(messages({ presets, locale: 'pt' }, spec, '', locale)).toEqual(['pt']);
    },
  );

  it.each([
    ['sv', {}, '1.500'],
    ['sv,fi;q=0.5', {}, '1.500'],
    ['sv,en;q=0.5', {}, '1500'],
    ['sv,en;q=0.5', { locale: 'sv-FI' }, '1.500'],
    ['de;q=0,sv,en;q=0.5', { translate: () => undefined }, '1.500'],
  ])('%j with %j reads decimals as it words messages, unless it has no other choice', (locale, config, expected) => {
    const form = new FormElementManager(config).get(Form.with({ x: { type: 'decimal' } }), { locale });
    expect(form.setData('x=1,500').getData()).toEqual({ x: expected });
  });

  it('belong to one call of a shared input filter', () => {
    const filter = new FormElementManager({ presets }).createInputFilter({ x: {} });
    const first = (locale) => filter.validateSync({}, { locale }).errors[0].message;
    expect(['pt', undefined].map(first)).toEqual(['pt', 'X is required']);
  });
});

describe('templates', () => {
  const POLISH = '{n, plural, =0 {nic} one {# znak} few {# znaki} many {# znaków} other {# znaku}}';

  it.each([
    [0, 'nic'],
    [1, '1 znak'],
    [22, '22 znaki'],
    [12, '12 znaków'],
    [1.5, '1,5 znaku'],
  ])('choose the plural of %d', (n, expected) => {
    expect(rendered(POLISH, { n }, 'pl')).toBe(expected);
  });

  it('choose the plural by the language that the wording is in', () => {
    expect(messages({}, { validators: [{ ...long, options: { max: 1 } }] }, 'ab', 'ja')).toEqual([
      'Name must be at most 1 character',
    ]);
  });

  it.each([
    ['{a} {b} {c}', { a: 2024, b: 12345.5, c: ['x', 1] }, '2024 12,345.5 x, 1'],
    ['{n, plural, other {# in {label}}}', { n: 2 }, '2 in Name'],
    ['{a} {n, plural, other {#}}', { a: '{label} $&', n: '{label} $&' }, '{label} $& {label} $&'],
    ['{unknown} {constructor} {', {}, '{unknown} {constructor} {'],
    [`{label} ${'x'.repeat(600)}`, {}, `Name ${'x'.repeat(600)}`],
  ])('fill %#', (template, params, expected) => {
    expect(rendered(template, params)).toBe(expected);
  });
});

describe('translate', () => {
  it('gets labels bare, and messages with their key before they are filled in', () => {
    const calls = [];
    const translate = (text, about) => {
      calls.push([text, about]);
      return about.key ? '{label}: {min, plural, few {# znaki} other {# znaków}}' : 'Imię';
    };
    expect(messages({ translate }, { validators: [long] }, 'a', 'pl')).toEqual(['Imię: 3 znaki']);
    expect(calls).toEqual([
      ['Name', { locale: 'pl' }],
      [
        expect.stringContaining('{label} must be at least'),
        { locale: 'pl', key: 'stringLengthTooShort', params: { min: 3, label: 'Imię' } },
      ],
    ]);
  });

  it("reaches hints, a callback's text and the label of the other field, and keeps what it does not know", () => {
    const words = { Hint: 'Hinweis', Taken: 'Vergeben', First: 'Erstes' };
    const validators = [() => 'Taken', { name: 'Identical', options: { token: 'first' } }];
    const form = new FormElementManager({ translate: (text) => words[text] })
      .get(Form.with({ first: {}, second: { hint: 'Hint', validators } }))
      .setData({ first: 'a', second: 'b' });
    form.isValid();
    expect([form.get('second').hint, ...form.getMessages().second]).toEqual([
      'Hinweis',
      'Vergeben',
      'Second must match Erstes',
    ]);
  });
});
