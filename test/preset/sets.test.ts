import { DefinitionError, definePresets, Element, Form, FormElementManager, parseValidationMap } from 'fieldloom';
import { describe, expect, it } from 'vitest';
import { formWith, length, outcome } from './build.js';

const suffix = (text) => ({ name: 'StringSuffix', options: { suffix: text } });

const presets = definePresets({
  validators: {
    length,
    short: { name: 'length', options: { max: 3 } },
    digits: 'Alpha',
    Hex: { name: 'Hex', message: 'Hex only' },
    notRoot: (value) => value !== 'root' || 'Reserved',
  },
  filters: { trim: 'StringTrim', one: suffix('1'), two: suffix('2'), clean: 'htmlpurifier' },
  attributes: { wide: { class: 'wide big', size: 60 }, narrow: { class: ' narrow big', size: 10 } },
  options: { sizes: { valueOptions: ['s', 'm'], emptyOption: 'Size' } },
  lazySets: {
    first: { required: true, filters: ['one'], validators: ['length'], attributes: ['wide'] },
    second: { required: false, filters: ['two', 'one'], validators: ['length'], attributes: ['narrow'] },
    raw: { filters: false },
    html: { filters: ['one', 'clean'] },
    size: { type: 'select', options: ['sizes'] },
    7: { type: 'number' },
  },
  placeholders: { ':min': 3, ':max': 5 },
});

describe('registries', () => {
  it.each([
    ['an entry', { validators: ['length'] }, 'ab', ['X must be at least 3 characters']],
    ['an entry with more options', { validators: [{ name: 'length', options: { min: 1 } }] }, 'ab', 'ab'],
    ['an entry that builds on another', { validators: ['short'] }, 'abcd', ['X must be at most 3 characters']],
    ['a function', { validators: ['notRoot'] }, 'root', ['Reserved']],
    ['a filter', { filters: ['trim'] }, ' a ', 'a'],
    ['a preset before a plugin', { validators: ['digits'] }, 'ab', 'ab'],
    ['a plugin in another letter case', { validators: ['DIGITS'] }, '12', '12'],
    ['an entry with the name of its plugin', { validators: ['Hex'] }, 'xyz', ['Hex only']],
    ['an entry inside a rule', { validators: [{ name: 'Not', options: { validator: 'length' } }] }, 'ab', 'ab'],
  ])('a name finds %s', (_, spec, input, expected) => {
    expect(outcome(presets, spec, input)).toEqual(expected);
  });

  it('a validation map finds an entry in any letter case, and names its line in a mistake', () => {
    const build = (given) =>
      new FormElementManager({ presets: given }).createInputFilter(parseValidationMap('[x]\nLENGTH:'));
    expect(build(presets).validateSync({ x: 'ab' }).errors[0].key).toBe('stringLengthTooShort');
    expect(() => build({ validators: { length } })).toThrow('line 2: The placeholder ":min" has no value');
  });

  it('leaves the built-in checks of an element alone', () => {
    const lax = { validators: { EmailAddress: () => true } };
    expect(outcome(lax, { type: 'email', filters: false }, 'a')).toEqual([expect.stringContaining('email address')]);
  });
});

describe('lazy sets', () => {
  it('give a type and options, by name or number', () => {
    expect(outcome(presets, { lazySet: 7 }, '2')).toBe(2);
    expect(outcome(presets, { lazySet: [7], type: 'text' }, '2')).toBe('2');
    expect(outcome(presets, { lazySet: [7, 'size'] }, 'm')).toBe('m');
    expect(outcome(presets, { lazySet: 'size', options: { valueOptions: ['l'] } }, 'm')).toHaveLength(1);
  });

  it('merge left to right, and then the field', () => {
    const field = (spec) => formWith(presets, spec).get('x');
    expect(field({ lazySet: ['first', 'second'] }).required).toBe(false);
    expect(field({ lazySet: ['second', 'first'] }).required).toBe(true);
    expect(field({ lazySet: 'first', required: false }).required).toBe(false);
    expect(field({ lazySet: ['first', 'second'], attributes: { class: 'own' } }).attributes).toMatchObject({
      class: 'wide big narrow own',
      size: 10,
    });
    expect(field({ lazySet: 'first', attributes: { class: null } }).attributes).not.toHaveProperty('class');
  });

  it('append rules, and run a repeated one once', () => {
    const spec = { lazySet: ['first', 'second'], filters: [suffix('3')], validators: [{ ...length, options: {} }] };
    expect(outcome(presets, spec, 'a')).toBe('a123');
    const again = { lazySet: ['first', 'second'], validators: [{ name: 'stringlength', options: { max: 5, min: 3 } }] };
    expect(outcome(presets, again, 'abcd')).toEqual(['X must be at most 5 characters']);
  });

  it('run a rule again when its options differ', () => {
    expect(outcome(presets, { lazySet: 'first', validators: ['short'] }, 'abcdef')).toHaveLength(2);
  });

  it('run a repeated purifier in its last place', () => {
    const spec = { lazySet: 'html', filters: [suffix('<script>x()</script>'), 'HtmlPurifier'] };
    expect(outcome(presets, spec, 'a')).toBe('a1');
  });

  it('serve element classes, standalone inputs and the rules laid over a form', () => {
    class Code extends Element.with({ lazySet: 'first' }) {}
    expect(outcome(presets, { type: Code, lazySet: 'second' }, 'a')).toBe('a12');
    const filter = new FormElementManager({ presets }).createInputFilter({ x: { lazySet: 7 } });
    expect(filter.validateSync({ x: '2' }).data).toEqual({ x: 2 });
    expect(formWith(presets, {}, { inputFilter: { x: { lazySet: 'first' } } }).get('x').required).toBe(true);
  });

  it('are not changed by a field that overrides them', () => {
    const forms = new FormElementManager({ presets });
    const own = { required: false, filters: false, attributes: { class: 'own' }, placeholders: { ':max': 9 } };
    forms.get(Form.with({ x: { lazySet: 'first', ...own } }));
    const other = forms.get(Form.with({ x: { lazySet: 'first' } })).setData({ x: 'abcde' });
    expect([other.get('x').required, other.get('x').attributes.class]).toEqual([true, 'wide big']);
    expect(other.isValid()).toBe(false);
  });
});

describe('filters: false', () => {
  it('drops the filters gathered so far, and no validator', () => {
    expect(outcome(presets, { lazySet: 'first', filters: false }, 'abc')).toBe('abc');
    expect(outcome(presets, { lazySet: 'first', filters: false }, 'ab')).toEqual(['X must be at least 3 characters']);
    expect(outcome(presets, { lazySet: ['first', 'raw'], filters: ['two'] }, 'abc')).toBe('abc2');
  });

  it('keeps the purifier, under any name', () => {
    expect(outcome(presets, { lazySet: 'html', filters: false }, 'a<script>x()</script>')).toBe('a');
  });
});

describe('several preset objects', () => {
  it('merge by entry, later ones winning', () => {
    const later = { filters: { one: suffix('!') }, placeholders: { ':min': 1 }, lazySets: { 7: { required: true } } };
    expect(outcome([presets, later], { lazySet: 'first' }, 'a')).toBe('a!');
    expect(outcome([later, presets], { lazySet: 'first' }, 'ab')).toBe('ab1');
    expect(outcome([presets, later], { lazySet: 7 }, '2')).toBe('2');
  });

  it('come from providers first, and may come from JSON', () => {
    const own = JSON.parse('{ "placeholders": { ":min": 1 } }');
    const forms = new FormElementManager({ presets: own, providers: [{ presets }] });
    expect(forms.createInputFilter({ x: { validators: ['length'] } }).validateSync({ x: 'a' }).valid).toBe(true);
  });
});

describe('mistakes', () => {
  const withSet = (set) => [presets, { lazySets: { bad: set } }];
  it.each([
    [presets, { lazySet: 'frist' }, 'Form "test", field "x": Unknown lazy set "frist". Did you mean "first"?'],
    [presets, { lazySet: 'constructor' }, 'Unknown lazy set "constructor"'],
    [presets, { validators: ['lenght'] }, 'field "x": Unknown validator "lenght". Did you mean "length"?'],
    [presets, { filters: ['Trim'] }, 'field "x": Unknown filter "Trim". Did you mean "trim"?'],
    [presets, { lazySet: 'first', placeholders: { ':min': 9 } }, /field "x": StringLength: .*"min" is above "max"/],
    [withSet({ attributes: ['wid'] }), { lazySet: 'bad' }, 'Unknown attributes preset "wid". Did you mean "wide"?'],
    [withSet({ options: ['size'] }), { lazySet: 'bad' }, 'Unknown options preset "size". Did you mean "sizes"?'],
    [withSet({ attributes: [{ 'a"b': 1 }] }), { lazySet: 'bad' }, /field "x": .*valid HTML attribute names/],
    [withSet({ attributes: { class: 'a' } }), {}, 'Lazy set "bad": Bad key "attributes": expected a list'],
    [withSet({ requred: true }), {}, 'Lazy set "bad": Unknown key "requred". Did you mean "required"?'],
    [{ lazy_sets: {} }, {}, 'Presets: Unknown key "lazy_sets". Did you mean "lazySets"?'],
    [{ attributes: { a: { style: {} } } }, {}, 'Bad key "attributes.a.style"'],
    [{ placeholders: { min: 1 } }, {}, 'start with a colon'],
    [{ messages: { isEmpty: 'Fill it in' } }, {}, 'Bad key "messages.isEmpty"'],
    [{ messages: { 'no locale': {} } }, {}, '"no locale" is no locale'],
    [[undefined], {}, 'Presets: expected an object'],
    [{ validators: { a: 'b', b: 'a' } }, {}, 'the validators a -> b -> a go in a circle'],
    [{ validators: { tree: { name: 'AnyOf', options: { validators: [['Hex', 'tree']] } } } }, {}, 'tree -> tree go'],
    [{ validators: { a: { name: 'Hex', option: {} } } }, { validators: ['a'] }, 'Did you mean "options"?'],
  ])('throw when the form is built: %#', (given, spec, message) => {
    expect(() => formWith(given, spec)).toThrow(message);
    expect(() => formWith(given, spec)).toThrow(DefinitionError);
  });
});
