import fc from 'fast-check';

// Each model is a random spec with a source of clean JSON for it, valid or not.

const ABSENT = Symbol('absent');

const some = (...values) => fc.constantFrom(...values);
const rarely = (value) => fc.oneof({ weight: 7, arbitrary: some(undefined) }, value);
const defined = (object) =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined && value !== ABSENT));
const rule = (name, options) => ({ name, options });

const TEXTS = ['a', 'b', 'ab', 'abc', 'abcdef', 'a b', 'a1', '12', '007', 'é', '😀😀', 'my-post', 'ff'];
const NUMBERS = [0, 1, 2, 3, 4, 10, -1, 2.5];
const TEXT_RULES = [
  rule('StringLength', { min: 2 }),
  rule('StringLength', { min: 1, max: 3 }),
  rule('Regex', { pattern: '^a' }),
  rule('InArray', { haystack: ['a', 'ab', 12] }),
  rule('Identical', { token: 'a', literal: true }),
  rule('AnyOf', { validators: ['Digits', ['Alpha', rule('StringLength', { max: 2 })]] }),
  rule('Not', { validator: 'Digits' }),
  ...['Alnum', 'Alpha', 'Digits', 'Hex', 'Slug', 'NotEmpty'],
];
const NUMBER_RULES = [
  rule('Between', { min: 1, max: 3 }),
  rule('GreaterThan', { min: 0 }),
  rule('LessThan', { max: 4, inclusive: true }),
  rule('Step', { step: 2 }),
  rule('InArray', { haystack: [1, 2] }),
  'IsInt',
];
const LIST_RULES = [rule('Count', { min: 2 }), rule('Count', { max: 1 }), 'Unique'];
const SCALARS = [...TEXTS, ...NUMBERS, true, false];
const TAGS = [[], ['a'], ['b'], ['a', 'b'], ['z']];

/** A spec, the values of its type, and the rules that it may take. */
const KINDS = [
  [{ type: 'text' }, TEXTS, TEXT_RULES],
  [{ type: 'text', filters: ['StringTrim', 'StringToLower'] }, TEXTS, TEXT_RULES],
  [{ type: 'textarea', attributes: { minlength: 2, maxlength: 5 } }, TEXTS, TEXT_RULES],
  [{ type: 'password' }, TEXTS, TEXT_RULES],
  [{ type: 'email' }, ['a@example.com', 'a.b+c@mail.example.org', 'a', 'a@b', 'a@@example.com'], []],
  [{ type: 'url' }, ['https://example.com/a?b=1', 'http://localhost', 'example.com', 'mailto:a@example.com'], []],
  [{ type: 'color' }, ['#00ff00', '#0f0', 'green'], []],
  [{ type: 'date' }, ['2024-02-29', '2023-02-29', '2024-13-01', 'a'], []],
  [{ type: 'month' }, ['2024-02', '2024-13', 'a'], []],
  [{ type: 'time' }, ['09:30', '23:59:59', '24:00', 'a'], []],
  [{ type: 'decimal', options: { scale: 2 } }, ['1.50', '-3.00', '1.505', 'a'], []],
  [{ type: 'number' }, NUMBERS, NUMBER_RULES],
  [{ type: 'number', attributes: { min: 0, max: 4, step: 2 } }, NUMBERS, NUMBER_RULES],
  [{ type: 'range' }, NUMBERS, NUMBER_RULES],
  [{ type: 'checkbox' }, [true, false], [rule('Identical', { token: true, literal: true })]],
  [{ type: 'select', options: { valueOptions: ['a', 'b', { value: 'ab', disabled: true }] } }, TEXTS, TEXT_RULES],
  [{ type: 'radio', options: { valueOptions: [0, 1, 2] } }, NUMBERS, []],
  [{ type: 'multiCheckbox', options: { valueOptions: ['a', 'b'] } }, TAGS, LIST_RULES],
  [{ type: 'any' }, [...SCALARS, ...TAGS, [1, 1], {}, { a: 1 }], [...TEXT_RULES, ...LIST_RULES]],
];
const UNTYPED = [
  [{}, SCALARS, TEXT_RULES],
  [{ validators: ['IsInt'] }, [...NUMBERS, 'a', true], NUMBER_RULES],
  [{ filters: ['ToFloat'], validators: ['IsFloat'] }, [...NUMBERS, 'a', true], NUMBER_RULES],
];

/** Favours the usual, so that whole objects are valid often enough. */
const mostly = (usual, ...others) => fc.oneof({ weight: 4 * others.length, arbitrary: usual }, ...others);

function leaf(standalone) {
  const flags = fc.record({
    required: some(undefined, true, false),
    readonly: rarely(some(true)),
    allowEmpty: rarely(some(true)),
    continueIfEmpty: rarely(some(true)),
  });
  return some(...KINDS, ...(standalone ? [...UNTYPED, ...UNTYPED] : [])).chain(([base, values, rules]) => {
    const extra = fc.record({ default: rarely(some(...values)), fallbackValue: rarely(rarely(some(values[0]))) });
    return fc
      .tuple(flags, extra, fc.subarray(rules, { maxLength: Math.min(2, rules.length) }))
      .map(([a, b, chosen]) => {
        const spec = { ...base, ...defined({ ...a, ...b }), validators: [...(base.validators ?? []), ...chosen] };
        const isToggle = /checkbox/i.test(base.type ?? '');
        const empties = isToggle ? [] : typeof values[0] === 'string' ? [null, ''] : [null];
        const filled = some(...values);
        const data = mostly(
          filled,
          some(...empties, { x: 1 }, base.type === 'multiCheckbox' ? [{ x: 1 }] : ['a', 'b']),
        );
        return { spec, data, filled: values.some(Array.isArray) ? some(['a']) : filled };
      });
  });
}

const NAMES = ['a', 'b', 'id'];

/** Fields that may each depend on the one before. */
export function fields(standalone, depth) {
  const when = fc.option(fc.subarray(['a', 'b', 1, 2, true, false, ''], { minLength: 1 }), { freq: 2, nil: undefined });
  return fc.array(fc.tuple(node(standalone, depth), when), { minLength: 1, maxLength: 3 }).map((parts) => {
    const specs = parts.map(([{ spec }, is], index) => [
      NAMES[index],
      index > 0 && is ? { ...spec, when: { field: NAMES[index - 1], is } } : spec,
    ]);
    const values = parts.map(([{ data }], index) => [NAMES[index], mostly(data, some(ABSENT))]);
    return {
      specs: Object.fromEntries(specs),
      data: fc.record({ ...Object.fromEntries(values), extra: rarely(some(1)) }).map(defined),
    };
  });
}

const elementsOf = (specs) => Object.entries(specs).map(([name, spec]) => ({ name, ...spec }));

class Entity {}

/** A group that may be left blank has a `note`, which keeps its data from being so. */
function group(standalone, depth, mayBeBlank = false) {
  const settings = fc.record({
    required: mayBeBlank ? some(undefined) : some(undefined, false),
    unknownFields: some(undefined, 'error', 'drop'),
    object: rarely(some(Entity)),
  });
  return fc.tuple(fields(standalone, depth), settings).map(([inner, given]) => {
    // A list is no identifier.
    const object = ['multiCheckbox', 'any'].includes(inner.specs.id?.type) ? undefined : given.object;
    const isOptional = given.required === false;
    const noted = mayBeBlank || isOptional;
    const specs = noted ? { ...inner.specs, note: { type: 'text' } } : inner.specs;
    const spec = {
      ...defined({ ...given, object }),
      ...(standalone ? { inputs: specs } : { elements: elementsOf(specs) }),
    };
    const filled = inner.data.map((data) => (noted ? { ...data, note: 'n' } : data));
    return { spec, filled, data: mostly(filled, some(1, ['a'], ...(isOptional ? [null] : []))) };
  });
}

function list(standalone, depth) {
  const options = fc.record({ min: some(0, 0, 1, 2), max: some(undefined, 2), allowAdd: rarely(some(false)) });
  const row = fc.oneof(leaf(standalone), group(standalone, depth, true));
  const rules = fc.subarray(LIST_RULES, { maxLength: 1 });
  return fc.tuple(row, options, rules, some(undefined, true, false)).map(([item, given, validators, required]) => ({
    spec: defined({
      type: 'collection',
      required,
      validators,
      options: { ...defined(given), targetElement: item.spec },
    }),
    data: mostly(fc.array(item.filled, { maxLength: 3 }), some({ x: 1 })),
  }));
}

function variant(standalone, depth) {
  const kind = group(standalone, depth, true);
  return fc.tuple(kind, kind, some(undefined, false), some(undefined, 'x')).map(([x, y, required, preset]) => {
    const tagged = ({ filled }, tag) => fc.tuple(filled, tag).map(([data, kind]) => defined({ ...data, kind }));
    const options = { discriminator: 'kind', variants: { x: x.spec, y: y.spec } };
    return {
      spec: defined({ type: 'variant', required, default: preset, options }),
      data: fc.oneof(tagged(x, mostly(some('x'), some(ABSENT, 'z'))), tagged(y, some('y'))),
    };
  });
}

function node(standalone, depth) {
  if (depth === 0) return leaf(standalone);
  const structures = [group, list, variant].map((make) => make(standalone, depth - 1));
  return fc.oneof({ weight: 5, arbitrary: leaf(standalone) }, ...structures);
}
