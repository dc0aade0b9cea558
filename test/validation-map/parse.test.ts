import fc from 'fast-check';
import { DefinitionError, Form, FormElementManager, parseValidationMap } from 'fieldloom';
import { describe, expect, test } from 'vitest';

const PERSON = `# Who is signing up
[name]
  required: Enter your name
  string:   Your name must be text
[age] ; in years
  optional:
  default: 18
  int:     Enter your âge as a whole number
  Between(min=18, max=120): You must be 18 or older
`;

const presets = { validators: { shortText: { name: 'StringLength', options: { max: ':max' } } } };
const forms = new FormElementManager({ presets });
const filterOf = (map) => forms.createInputFilter(parseValidationMap(map));
const outcome = (result) => (result.valid ? result.data : result.errors.map(({ message }) => message));
const check = (map, data) => outcome(filterOf(map).validateSync(data));

describe('rules', () => {
  test.each([
    [{ name: 'Ada' }, { name: 'Ada', age: 18 }],
    [
      { name: 'Ada', age: 30 },
      { name: 'Ada', age: 30 },
    ],
    ['?name=Ada&age=30', { name: 'Ada', age: 30 }],
    ['name=Ada&age=', { name: 'Ada', age: null }],
    ['age=17', ['Enter your name', 'You must be 18 or older']],
    ['name=Ada&age=0', ['You must be 18 or older']],
    [{ name: 5, age: '1.5' }, ['Your name must be text', 'Enter your âge as a whole number']],
    ['name[]=a&name[]=b&age[x]=1', ['Your name must be text', 'Enter your âge as a whole number']],
  ])('%j gives %j', (data, expected) => {
    expect(check(PERSON, data)).toEqual(expected);
  });

  test('the same map guards a form, and words the errors of its typed elements', () => {
    const inputFilter = parseValidationMap(`${PERSON}[mail]\nemail: Bad mail\n[site]\nurl: Bad site`);
    const fields = { name: {}, age: { type: 'number' }, mail: { type: 'email' }, site: { type: 'url' } };
    const post = (data) => forms.get(Form.with(fields, { inputFilter })).setData(data).validate().then(outcome);
    return Promise.all([
      expect(post('name=Ada')).resolves.toEqual({ name: 'Ada', age: 18, mail: null, site: null }),
      expect(post('age=x&mail=x&site=x')).resolves.toEqual([
        'Enter your name',
        'Enter your âge as a whole number',
        'Bad mail',
        'Bad site',
      ]),
    ]);
  });

  test('only the first rule that fails speaks, and one with no message has the standard one', () => {
    expect(check('[a]\nDigits: first\nStringLength(min=5): second', { a: 'x' })).toEqual(['first']);
    expect(check('[price]\nfloat', { price: '1.5' })).toEqual({ price: 1.5 });
    expect(check('[price]\nfloat', { price: 'x' })[0]).toMatch(/Price/);
  });

  test('shorthands, validators and presets take any letter case', () => {
    const map = '[a]\nREQUIRED: no a\nSHORTTEXT(max=2): {label} is over {max}\n[b]\nInt\nbetween(min=1, max=2): range';
    expect(check(map, { a: 'abc', b: '3' })).toEqual(['A is over 2', 'range']);
  });

  test.each([
    ['min=-1.5, on=TRUE, off=false, none=null,', { min: -1.5, on: true, off: false, none: null }],
    [
      'zip=01234, long=12345678901234567890, day=2030-01-02',
      { zip: '01234', long: '12345678901234567890', day: '2030-01-02' },
    ],
    [
      `list = [ red, light blue, "a, b", 'it''s', “curly”, 3 ]`,
      { list: ['red', 'light blue', 'a, b', "it's", 'curly', 3] },
    ],
    [String.raw`pattern="^(\d+): [a-z]$"`, { pattern: String.raw`^(\d+): [a-z]$` }],
  ])('options (%s)', (written, options) => {
    const [rule] = parseValidationMap(`[a]\nRule(${written}): Say: "why" (# 1)`).a.validators;
    expect(rule).toMatchObject({ options, message: 'Say: "why" (# 1)' });
  });

  test.each([
    ['default: 18', 18],
    ['default: 18\nstring', '18'],
    ['default: "18"', '18'],
    ['float\ndefault: 1.50', 1.5],
    ['default: false', false],
    ['default: ""', ''],
    ['default: New York, NY', 'New York, NY'],
  ])('%j', (rules, value) => {
    expect(check(`[a]\n${rules}`, {})).toEqual({ a: value });
  });
});

describe('files', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  test.each([
    ['UTF-8', new TextEncoder().encode(PERSON)],
    ['a byte-order mark', Buffer.from(`\ufeff${PERSON}`)],
    ['a byte-order mark in text', `\ufeff${PERSON}`],
    ['UTF-16LE', utf16(`\ufeff${PERSON}`)],
    ['UTF-16BE', utf16(`\ufeff${PERSON}`).swap16()],
    ['UTF-16LE with no mark', utf16(PERSON)],
    ['UTF-16BE with no mark', utf16(PERSON).swap16()],
    ['CRLF', PERSON.replaceAll('\n', '\r\n')],
    ['CR', PERSON.replaceAll('\n', '\r')],
    ['tabs and no-break spaces', PERSON.replaceAll('  ', '\t\u00a0')],
    ['a full-width colon', PERSON.replaceAll(':', '：')],
    ['Ctrl-Z', `${PERSON}\x1a`],
  ])('%s', (_, source) => {
    expect(parseValidationMap(source)).toEqual(parseValidationMap(PERSON));
  });
});

describe('mistakes', () => {
  test.each([
    ['\nrequired: x', /line 2: Start with the name of a field/],
    ['[a', /line 1: .*no closing/],
    ['[a.b]', /line 1: .*brackets or dots/],
    ['[__proto__]', /line 1: .*reserved/],
    ['[a] required', /line 1: Put the rules of \[a\] on the lines below/],
    ['[a]\r\n\r\n[a]', /line 3: \[a\] is already on line 1/],
    ['[a]\nrequired Enter it', /line 2: Expected a colon/],
    ['[a]\nrequired = Enter it', /line 2: Expected a colon/],
    ['[a]\nrequired\noptional', /line 3: "optional" cannot go with "required" on line 2/],
    ['[a]\nstring\nint', /line 3: "int" cannot go with "string"/],
    ['[a]\nint(min=1)', /line 2: "int" takes no options/],
    ['[a]\ndefault:', /line 2: "default" needs a value/],
    ['[a]\ndefault: 1,5\nfloat', /line 2: The default "1,5" must be a number/],
    ['[a]\nBetween(min=1, max=2: x', /line 2: Expected a comma or "\)"/],
    ['[a]\nBetween(1, 2)', /line 2: Expected an option with its name/],
    ['[a]\nBetween(min=1,5)', /line 2: Expected an option with its name, such as min=1.5/],
    ['[a]\nBetween(min=1, min=2)', /line 2: The option "min" is given twice/],
    ['[a]\nRegex(pattern="abc)', /line 2: Expected a value, with both of its quotes/],
    ['[a]\n\nBetwen(min=1, max=2)', /line 3: Unknown validator "Betwen". Did you mean "Between"/],
    ['[a]\nrequierd: x', /line 2: Unknown rule "requierd". Did you mean "required"/],
    ['[a]\nStringLength(mx=1)', /line 2: StringLength: Unknown option "mx"/],
    ['[a]\nshortText', /line 2: .*:max/],
    [Buffer.from(PERSON, 'latin1'), /line 8: This is not UTF-8/],
    [Buffer.from(PERSON, 'utf16le').toString(), /line 1: This is not UTF-8/],
    ['# nothing', /has no field/],
    [undefined, /takes the text or the bytes/],
  ])('%j', (map, message) => {
    expect(() => filterOf(map)).toThrow(DefinitionError);
    expect(() => filterOf(map)).toThrow(message);
  });

  test('a line is read up to its limit and refused past it', () => {
    const withLength = (length) => `[a]\nR(a="${'x'.repeat(length - 7)}")`;
    expect(parseValidationMap(withLength(100_000)).a.validators[0].options.a).toHaveLength(99_993);
    expect(() => parseValidationMap(withLength(100_001))).toThrow('line 2: Keep a line to 100000 characters.');
  });

  test('any rule line is either read or refused with its line', () => {
    const piece = fc.constantFrom('Rule', 'int', 'default', '(', ')', '[', ']', '=', ',', ':', '"', "'", ' ', 'a', '1');
    const property = fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
      try {
        return 'a' in parseValidationMap(`[a]\n${pieces.join('')}`);
      } catch (error) {
        return error instanceof DefinitionError && error.message.startsWith('Validation map, line 2: ');
      }
    });
    fc.assert(property, { seed: 7, numRuns: 3000 });
  });
});
