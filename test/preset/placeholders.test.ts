import { Fieldset, Form, FormElementManager } from 'fieldloom';
import { describe, expect, it } from 'vitest';
import { formWith, length, outcome } from './build.js';

const LEVELS = ['global', 'set', 'form', 'fieldset', 'element'];
const sized = { lazySets: { sized: { attributes: [{ size: ':size' }] } }, placeholders: { ':size': 1 } };
const sizes = (form, ...paths) => paths.map((path) => form.get(path).attributes.size);

describe('levels', () => {
  it.each(LEVELS)('%s beats all before it', (top) => {
    const at = (level) => (LEVELS.indexOf(level) <= LEVELS.indexOf(top) ? { ':size': level } : {});
    const presets = {
      lazySets: { sized: { attributes: [{ size: ':size' }], placeholders: at('set') } },
      placeholders: at('global'),
    };
    const x = { lazySet: 'sized', placeholders: at('element') };
    const Inner = Fieldset.with({ x }, { placeholders: at('fieldset') });
    const Outer = Form.with({ inner: { type: Inner } }, { placeholders: at('form') });
    expect(sizes(new FormElementManager({ presets }).get(Outer), 'inner.x')).toEqual([top]);
  });

  it('reach rows and variants, and differ between two uses of one fieldset', () => {
    const Inner = Fieldset.with({ x: { lazySet: 'sized' } });
    const Outer = Form.with({
      plain: { type: Inner },
      other: { type: Inner, placeholders: { ':size': 2 } },
      rows: { type: 'collection', placeholders: { ':size': 3 }, options: { targetElement: { type: Inner } } },
      who: {
        type: 'variant',
        default: 'a',
        placeholders: { ':size': 4 },
        options: { discriminator: 'kind', variants: { a: Inner } },
      },
    });
    const form = new FormElementManager({ presets: sized }).get(Outer);
    expect(sizes(form, 'plain.x', 'other.x', 'rows.0.x', 'who.x')).toEqual([1, 2, 3, 4]);
  });
});

describe('setPlaceholderParameter', () => {
  class Inner extends Fieldset.with({ x: { lazySet: 'sized' }, y: { lazySet: 'sized' } }) {
    init() {
      this.setPlaceholderParameter(':size', 9, 'y');
    }
  }
  class Outer extends Form.with({
    a: { lazySet: 'sized' },
    b: { lazySet: 'sized', placeholders: { ':size': 2 } },
    inner: { type: Inner },
  }) {
    init() {
      if (this.getOption('size')) this.setPlaceholderParameter(':size', this.getOption('size'), this.getOption('path'));
    }
  }
  const forms = new FormElementManager({ presets: sized });

  it.each([
    [{ size: 5 }, [5, 2, 5, 9]],
    [{ size: 6 }, [6, 2, 6, 9]],
    [{ size: 5, path: 'b' }, [1, 5, 1, 9]],
    [{ size: 5, path: 'inner' }, [1, 2, 5, 9]],
    [{ size: 5, path: 'inner.y' }, [1, 2, 1, 5]],
    [{}, [1, 2, 1, 9]],
  ])('with %j reaches this form alone', (options, expected) => {
    expect(sizes(forms.get(Outer, { options }), 'a', 'b', 'inner.x', 'inner.y')).toEqual(expected);
  });

  it('throws for a placeholder that no preset uses', () => {
    const form = forms.get(Outer).setPlaceholderParameter(':sise', 2);
    expect(() => form.get('a')).toThrow('Outer: Unknown placeholder ":sise". Did you mean ":size"?');
  });

  it('throws for an unknown field', () => {
    expect(() => forms.get(Outer, { options: { size: 5, path: 'iner.x' } })).toThrow(/^Outer.*Did you mean "inner"/);
  });
});

describe('filling', () => {
  const placeholders = { ':min': 2, ':max': 4, ':on': true, ':list': ['a', 'b'], ':odd': ':min $&', ':none': null };
  const filled = (title) =>
    formWith({ lazySets: { a: { attributes: [{ title }] } }, placeholders }, { lazySet: 'a' }).get('x').attributes
      .title;

  it.each([
    [':min', 2],
    [':on', true],
    [':none', undefined],
    [':min to :max', '2 to 4'],
    ['[a-z]{:min,:max}', '[a-z]{2,4}'],
    ['(:list)', '(a,b)'],
    ['is :odd', 'is :min $&'],
    ['/users/::id', '/users/:id'],
  ])('%j gives %j', (written, expected) => {
    expect(filled(written)).toBe(expected);
  });

  it.each(['H:i', 'md:flex *:p-2 [&>p]:mt-2', '(?:ab)+:c', '\\d{2}:x', 'https://example.com', 'a: b', '10:30'])(
    'leaves %j alone',
    (written) => expect(filled(written)).toBe(written),
  );

  it('keeps a list whole, and reaches wording', () => {
    const rule = { name: 'InArray', options: { haystack: ':list' }, message: 'Choose from :list' };
    expect(outcome({ validators: { rule }, placeholders }, { validators: ['rule'] }, 'c')).toEqual(['Choose from a,b']);
  });

  it("never touches a field's own spec or the input", () => {
    const presets = { validators: { among: 'InArray' }, placeholders };
    const spec = { attributes: { title: ':min' }, validators: [{ name: 'among', options: { haystack: [':max'] } }] };
    expect(outcome(presets, spec, ':max')).toBe(':max');
    expect(formWith(presets, spec).get('x').attributes.title).toBe(':min');
  });

  it('needs no value for an option that the field gives', () => {
    const spec = { validators: [{ name: 'length', options: { min: 1, max: 2 } }] };
    expect(outcome({ validators: { length } }, spec, 'a')).toBe('a');
  });

  it.each([
    [{ ':min': 1 }, 'Form "test", field "x": The placeholder ":max" has no value'],
    [{ ':min': 1, ':maxx': 5 }, 'field "x": Unknown placeholder ":maxx". Did you mean ":max"?'],
    [{ ':min': 1, ':max': undefined }, 'The placeholder ":max" has no value'],
    [{ ':min': 1, ':max': 'five' }, 'field "x": StringLength: Bad option "max"'],
  ])('throws for %j', (given, message) => {
    expect(() => formWith({ validators: { length } }, { validators: ['length'], placeholders: given })).toThrow(
      message,
    );
  });

  it('throws for a value that is no text, inside text or as an attribute', () => {
    expect(() => filled('up to :none')).toThrow('The placeholder ":none" stands inside text');
    expect(() => filled(':list')).toThrow('Bad attribute "title"');
  });
});
