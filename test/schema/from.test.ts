import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { formRow } from '../../helpers/index.js';
import { standardMessages } from '../../presets/index.js';
import { DefinitionError, Fieldset, Form, FormElementManager } from '../../src/index.js';

const forms = new FormElementManager({ presets: standardMessages });
const one = (a, overlay?) => Form.from(z.object({ a }), overlay && { a: overlay });
const run = (Class, data, options?) => forms.get(Class).setData(data, options).validate();
const faults = async (Class, data) => (await run(Class, data)).errors?.map(({ path, key }) => `${path} ${key}`);
const messages = async (Class, data) => (await run(Class, data)).errors?.map(({ message }) => message);
const html = (Class) => String(formRow(forms.get(Class).get('a')));

enum Level {
  Low,
  VeryHigh,
}

describe('controls', () => {
  it.each([
    [
      z
        .string()
        .min(2)
        .max(9)
        .regex(/^[a-z-]+$/),
      ['type="text"', 'required', 'minlength="2"', 'maxlength="9"', 'pattern="[a-z\\-]+"'],
    ],
    [
      z.email().meta({ title: 'Work email', description: 'Never shown' }),
      ['type="email"', 'Work email', 'Never shown'],
    ],
    [z.string().email().regex(/org$/), ['type="email"']],
    [z.url().optional(), ['type="url"']],
    [z.string().meta({ format: 'password' }), ['type="password"']],
    [z.string().trim().max(5), ['maxlength="5"']],
    [z.int().positive().lt(10), ['type="number"', 'min="1"', 'max="9"', 'step="1"']],
    [z.number().min(0).multipleOf(0.25).default(1.5), ['step="0.25"', 'value="1.5"']],
    [z.boolean().default(true), ['type="checkbox"', 'checked']],
    [z.date().min(new Date('2030-01-01')), ['type="date"', 'min="2030-01-01"']],
    [z.iso.time(), ['type="time"']],
    [z.iso.datetime(), ['type="datetime-local"']],
    [z.bigint().default(5n), ['value="5"']],
    [z.file().mime(['image/png', 'text/csv']), ['type="file"', 'accept="image/png,text/csv"']],
    [z.array(z.instanceof(File)), ['type="file"', 'multiple']],
    [z.enum(['in_progress', 'GB', 'en-GB']), ['<select', '>In progress<', '>GB<', '>en-GB<']],
    [z.enum(Level), ['value="0">Low<', 'value="1">VeryHigh<']],
    [z.union([z.literal(1).meta({ title: 'One' }), z.literal('b')]).meta({ title: 'Pick' }), ['>One<', '>B<', 'Pick']],
    [z.array(z.enum(['x', 'y'])), ['type="checkbox"', 'name="a[]"']],
  ])('%#', (schema, parts) => {
    const markup = html(one(schema));
    for (const part of parts) expect(markup).toContain(part);
  });

  it('gives an integer no bounds that it was not given, and a box no required', () => {
    expect(html(one(z.int()))).not.toMatch(/min=|max=/);
    expect(html(one(z.boolean()))).not.toContain('required');
  });

  it.each([
    [z.int().min(10).max(500), { type: 'range' }, 'max="500"', '400', 400],
    [z.int(), { type: 'hidden' }, 'type="hidden"', '4', 4],
    [z.int(), { type: 'select', options: { valueOptions: { 4: 'Four' } } }, 'Four', '4', 4],
    [z.bigint(), { type: 'hidden' }, 'type="hidden"', '4', 4n],
    [z.enum(['x', 'y']), { type: 'radio' }, 'type="radio"', 'y', 'y'],
    [z.array(z.enum(['x', 'y'])), { type: 'select' }, 'multiple', ['y'], ['y']],
    [z.boolean(), { type: 'radio', options: { valueOptions: { 1: 'Yes', 0: 'No' } } }, 'required', '0', false],
    [z.string().max(9), { type: 'textarea', attributes: { rows: 2 } }, 'maxlength="9"', 'x', 'x'],
    [z.string(), { type: 'decimal', options: { scale: 2 } }, 'required', '1.5', '1.50'],
    [z.date(), { type: 'datetime-local' }, 'datetime-local', '2030-07-01T09:00', new Date('2030-07-01T09:00Z')],
    [
      z.iso.datetime(),
      { options: { timeZone: 'Europe/Paris' } },
      'required',
      '2030-07-01T09:00',
      '2030-07-01T07:00:00.000Z',
    ],
    [z.record(z.string(), z.int()), { type: 'any' }, 'required', { b: 1 }, { b: 1 }],
  ])('takes another spec over the derived one: %#', async (schema, overlay, part, sent, value) => {
    expect(html(one(schema, overlay))).toContain(part);
    expect((await run(one(schema, overlay), { a: sent })).data).toEqual({ a: value });
  });
});

const Pay = z.discriminatedUnion('by', [
  z.object({ by: z.literal('card'), number: z.string(), expires: z.date().optional() }),
  z.object({ by: z.enum(['cash', 'cheque']), note: z.string().nullable() }),
]);
const Named = z.object({ name: z.string() }).meta({ id: 'Named/1', title: 'Person' });
const NONE = Symbol('left out');

describe('values', () => {
  const cases = [
    [z.string().optional(), '', NONE],
    [z.string().nullable(), '', null],
    [z.string().nullish(), '', null],
    [z.string().default('x'), '', 'x'],
    [z.string().nullable().default('x'), '', null],
    [z.email().or(z.literal('')), '', ''],
    [z.union([z.int(), z.undefined()]), '', undefined],
    [z.string().transform(Number).default(7), '', 7],
    [z.int().min(3).catch(9), '1', 9],
    [z.boolean(), '', false],
    [z.boolean().default(true), '', false],
    [z.literal(true), '1', true],
    [z.literal(true).optional(), '', NONE],
    [z.number().multipleOf(0.1), '0.3', 0.3],
    [z.coerce.number().optional(), '', NONE],
    [z.coerce.date(), '2030-02-03', new Date('2030-02-03')],
    [
      z
        .date()
        .nullable()
        .default(() => new Date(5)),
      '',
      new Date(5),
    ],
    [z.bigint().positive(), '9007199254740993', 9007199254740993n],
    [z.iso.date(), '2030-02-03', '2030-02-03'],
    [z.iso.time({ precision: 0 }), '09:30', '09:30:00'],
    [z.iso.datetime({ precision: 0 }), '2030-02-03T09:30', '2030-02-03T09:30:00Z'],
    [z.iso.datetime({ local: true }), '2030-02-03T09:30', '2030-02-03T09:30'],
    [z.string().regex(/^b$/i), 'B', 'B'],
    [z.string().regex(/^[(|/]_$/), '(_', '(_'],
    [z.string().trim().max(2), ' ab ', 'ab'],
    [
      z
        .string()
        .toLowerCase()
        .regex(/^[a-z]+$/),
      'AB',
      'ab',
    ],
    [z.preprocess((text) => String(text).slice(0, 2), z.string().max(2)), 'abc', 'ab'],
    [z.string().transform((text) => text.split(',')), 'a,b', ['a', 'b']],
    [z.enum(Level), '0', Level.Low],
    [z.literal([1, 'b', null]), '', null],
    [z.union([z.email(), z.url()]), 'https://example.org', 'https://example.org'],
    [z.array(z.enum(['x', 'y'])), '', []],
    [z.array(z.enum(['x', 'y'])).default(['x']), '', []],
    [z.array(z.literal([1, 2])), ['2'], [2]],
    [z.array(z.int()).min(2).optional(), [''], NONE],
    [z.array(z.date()), ['2030-02-03', ''], [new Date('2030-02-03')]],
    [z.array(z.array(z.int())), [['1', '2']], [[1, 2]]],
    [Named.optional(), { name: '' }, NONE],
    [Named.nullable(), { name: '' }, null],
    [Named.default({ name: 'x' }), { name: '' }, { name: 'x' }],
    [
      z.object({ b: Named, c: Named.readonly() }),
      { b: { name: 'b' }, c: { name: 'c' } },
      { b: { name: 'b' }, c: { name: 'c' } },
    ],
    [Named.and(z.object({ n: z.int() })), { name: 'b', n: '1' }, { name: 'b', n: 1 }],
    [Pay, { by: 'card', number: '1', expires: '' }, { by: 'card', number: '1' }],
    [Pay, { by: 'cheque', note: '' }, { by: 'cheque', note: null }],
    [Pay.optional(), { by: '' }, NONE],
    [
      z.union([z.object({ on: z.literal(true), n: z.int() }), z.object({ on: z.literal(false) })]),
      { on: 'false' },
      { on: false },
    ],
  ];

  it.each(cases)('%# at the top, in a row and in a variant', async (a, sent, value) => {
    const expected = { k: 'k', ...(value !== NONE && { a: value }) };
    const Part = z.strictObject({ k: z.literal('k'), a });
    const Other = z.object({ k: z.literal('other') });
    const Whole = Form.from(Part.extend({ rows: z.array(Part), kind: z.discriminatedUnion('k', [Part, Other]) }));
    const part = { k: 'k', a: sent };
    const result = await run(Whole, { ...part, rows: [part], kind: part });
    expect(result.errors).toBeUndefined();
    expect(result.data).toStrictEqual({ ...expected, rows: [expected], kind: expected });
  });

  it('does not freeze a default that a function makes', async () => {
    const Token = one(z.uuid().default(() => crypto.randomUUID()));
    expect(html(Token)).not.toMatch(/value="\w/);
    expect((await run(Token, {})).data.a).not.toBe((await run(Token, {})).data.a);
  });

  it('checks files', async () => {
    const Upload = one(z.file().max(3).mime('text/csv').optional());
    const file = (text, type) => ({ a: new File([text], 'a.csv', { type }) });
    expect((await run(Upload, file('a,b', 'text/csv'))).data.a.name).toBe('a.csv');
    expect((await run(Upload, {})).data).toStrictEqual({});
    expect(await faults(Upload, file('a,b,c', 'text/csv'))).toEqual(['a fileSizeTooBig']);
    expect(await faults(Upload, file('a', 'image/png'))).toEqual(['a fileTypeNotAllowed']);
  });

  it('refuses unknown keys where the schema does', async () => {
    const Strict = Form.from(z.strictObject({ a: z.object({ b: z.int() }) }), { go: { type: 'submit' } });
    expect((await run(Strict, 'a[b]=1&a[c]=2&go=1')).data).toEqual({ a: { b: 1 } });
    expect(await faults(Strict, 'a[b]=1&c=2')).toEqual(['c unknownField']);
  });
});

describe('messages', () => {
  it.each([
    [z.string(), '', 'a isEmpty'],
    [z.string().min(1), ' ', 'a isEmpty'],
    [z.literal(true), '', 'a isEmpty'],
    [z.string().min(3), 'ab', 'a stringLengthTooShort'],
    [z.string().toUpperCase().min(3), 'ab', 'a stringLengthTooShort'],
    [z.string().pipe(z.email()), 'ab', 'a emailAddressInvalidFormat'],
    [z.email(), 'ü@example.org', 'a emailAddressInvalidFormat'],
    [z.string().regex(/a/).regex(/b/), 'c', 'a regexNotMatch'],
    [z.string().transform(Number).pipe(z.number().max(3)), '4', 'a notLessThanInclusive'],
    [z.int(), '1.5', 'a notInt'],
    [z.number().gt(0), '0', 'a notGreaterThan'],
    [z.int().multipleOf(5), '7', 'a stepInvalid'],
    [z.bigint().max(5n), '6', 'a notLessThanInclusive'],
    [z.int64(), '9'.repeat(20), 'a notLessThanInclusive'],
    [z.date().max(new Date('2030-01-01')), '2030-01-02', 'a dateNotBeforeInclusive'],
    [z.enum(['x']), 'y', 'a notInArray'],
    [z.array(z.int()).min(2), ['1'], 'a tooFewItems'],
    [z.array(z.int()).min(2).optional(), ['1'], 'a countTooFew'],
    [z.array(z.enum(['x', 'y'])).max(1), ['x', 'y'], 'a countTooMany'],
    [z.string().refine(() => false), 'x', 'a invalid'],
    [Pay, { by: '' }, 'a.by isEmpty'],
  ])('%# is one error from the catalogue of the locale', async (schema, a, fault) => {
    expect(await faults(one(schema), { a })).toEqual([fault]);
    const german = await forms.get(one(schema), { locale: 'de' }).setData({ a }).validate();
    expect([german.errors[0].message]).not.toEqual(await messages(one(schema), { a }));
  });

  it.each([
    [z.string().min(1, 'Mine'), '', ['Mine']],
    [z.string({ error: 'Mine' }), '', ['Mine']],
    [z.string().min(3, 'Mine').regex(/x/), 'a', ['Mine', 'A must be in the required format']],
    [z.string().min(3).regex(/x/, 'One').regex(/y/, 'Two'), 'a', ['A must be at least 3 characters', 'One', 'Two']],
    [z.string().min(1).regex(/x/, 'Mine'), '', ['A is required']],
    [z.email('Mine').or(z.literal('')), 'a', ['Mine']],
    [z.number({ error: 'Mine' }), 'a', ['Mine']],
    [z.int().max(3, { error: ({ input }) => `Not ${input}` }), '4', ['Not 4']],
    [z.literal(true, 'Mine'), '', ['Mine']],
    [z.enum(['x'], 'Mine'), 'y', ['Mine']],
    [z.array(z.int()).min(1, 'Mine'), [], ['Mine']],
  ])("%# is the schema's own", async (schema, a, expected) => {
    expect(await messages(one(schema), { a })).toEqual(expected);
  });

  it("lets the field's wording win", async () => {
    const Reworded = one(z.string().min(3, 'Schema'), { messages: { stringLengthTooShort: 'Field' } });
    expect(await messages(Reworded, { a: 'a' })).toEqual(['Field']);
  });

  it('puts a refinement on the field at its path, past blank rows', async () => {
    const Row = z
      .object({ from: z.int(), to: z.int() })
      .refine(({ from, to }) => from < to, { path: ['to'], error: 'Later' });
    const Rows = Form.from(z.object({ rows: z.array(Row) }).refine(() => false, 'Whole'));
    const { errors } = await run(Rows, 'rows[0][from]=&rows[4][from]=2&rows[4][to]=1');
    expect(errors.map(({ path, message }) => [path, message])).toEqual([
      ['', 'Whole'],
      ['rows.4.to', 'Later'],
    ]);
  });
});

describe('with other fields', () => {
  const Order = z.strictObject({
    name: z.string(),
    role: z.string().default('user'),
    lines: z.array(z.object({ qty: z.int(), note: z.string().optional() })),
    tags: z.array(z.string()),
  });

  it('adds, removes and reaches down, and is extended by with', async () => {
    const Base = Form.from(Order, {
      role: null,
      'lines.qty': { label: 'Count' },
      'lines.note': null,
      'tags.*': { type: 'email' },
      go: { type: 'submit' },
    });
    const More = Base.with({ seen: { type: 'checkbox' } });
    const { data, button } = await run(More, 'name=a&lines[0][qty]=1&lines[0][note]=x&seen=1&go=');
    expect([data, button]).toEqual([{ name: 'a', role: 'user', lines: [{ qty: 1 }], tags: [], seen: true }, 'go']);
    expect(await messages(More, 'name=a&lines[0][qty]=1.5&tags[0]=x')).toEqual([
      'Count must be a whole number',
      expect.stringContaining('email address'),
    ]);
  });

  it('serves as a fieldset, as the kind of a variant and with a class', async () => {
    class Stay {}
    const Stays = Fieldset.from(z.object({ by: z.literal('day'), on: z.date() }), { by: null }, { object: Stay });
    const Trip = Form.with({ stay: { type: 'variant', options: { discriminator: 'by', variants: { day: Stays } } } });
    const { stay } = (await run(Trip, { stay: { by: 'day', on: '2030-01-02' } })).data;
    expect([stay instanceof Stay, stay.on]).toEqual([true, new Date('2030-01-02')]);
  });

  it('runs a further schema on its output', async () => {
    const schema = z.object({ a: z.object({ n: z.bigint().max(5n, 'Big') }) });
    const Chained = Form.from(z.object({ a: z.object({ n: z.bigint() }) }), {}, { schema });
    expect(await messages(Chained, 'a[n]=6')).toEqual(['Big']);
    expect(await faults(Chained, 'a[n]=')).toEqual(['a.n isEmpty']);
    expect(
      forms
        .get(Chained)
        .bind({ a: { n: 1n } })
        .setData('a[n]=2')
        .getData(),
    ).toEqual({ a: { n: 2n } });
  });
});

describe('bound objects and partial updates', () => {
  const Event = Form.from(
    z
      .object({
        title: z.string().toUpperCase(),
        note: z.string().optional(),
        cents: z.number().transform((euros) => euros * 100),
        start: z.date(),
        end: z.date(),
        venue: z.object({ seats: z.bigint() }).optional(),
        slots: z.array(z.object({ id: z.int().optional(), on: z.date() })),
      })
      .refine(({ start, end }) => start <= end, { path: ['end'], error: 'Too early' }),
    { 'slots.id': { type: 'hidden' } },
  );
  const day = (n) => new Date(Date.UTC(2030, 0, n));
  const stored = () => ({
    title: 'A',
    note: 'n',
    cents: 500,
    start: day(1),
    end: day(5),
    venue: { seats: 1n, other: 1 },
    slots: [{ id: 1, on: day(2) }],
  });
  const page =
    'title=A&note=n&cents=500&start=2030-01-01&end=2030-01-05&venue[seats]=1&slots[0][id]=1&slots[0][on]=2030-01-02';
  const edit = (object, data, options?) => forms.get(Event).bind(object).setData(data, options).validate();

  it('leaves an untouched object as it was', async () => {
    const { data, changed } = await edit(stored(), page);
    expect([data, changed]).toStrictEqual([stored(), []]);
  });

  it('writes the output at every depth, to the same objects', async () => {
    const event = stored();
    const [{ venue }, [slot]] = [event, event.slots];
    await edit(
      event,
      `${page.replace('=A', '=b').replace('=n', '=').replace('s]=1', 's]=2').replace('01-02', '01-03')}&slots[1][on]=2030-01-04`,
    );
    expect(event).toEqual({
      ...stored(),
      title: 'B',
      note: undefined,
      venue: { seats: 2n, other: 1 },
      slots: [{ id: 1, on: day(3) }, { on: day(4) }],
    });
    expect([event.venue === venue, event.slots[0] === slot]).toEqual([true, true]);
  });

  it('writes undefined, and not null, where the schema takes only that', async () => {
    const event = stored();
    await edit(event, page.replace('s]=1', 's]='));
    expect(event).toStrictEqual({ ...stored(), venue: undefined });
    const Rows = Form.from(
      z.object({ rows: z.array(z.object({ n: z.int(), on: z.date(), note: z.string().optional() })) }),
    );
    const on = new Date('2030-01-02T03:04:05Z');
    const form = forms.get(Rows).bind({ rows: [{ n: 1, on }] });
    expect(form.setData('rows[0][n]=2&rows[0][on]=2030-01-02&rows[0][note]=').getData()).toEqual({
      rows: [{ n: 2, on }],
    });
  });

  it('keeps what the form never showed when a plain record changes its kind', () => {
    const form = forms.get(one(Pay)).bind({ a: { by: 'cash', note: 'n', other: 1 } });
    expect(form.setData('a[by]=card&a[number]=4').getData()).toStrictEqual({
      a: { by: 'card', number: '4', other: 1 },
    });
  });

  it('gives only what was sent, as the schema makes it', async () => {
    const { data } = await run(Event, { title: 'b', start: '2030-01-02', venue: { seats: '3' } }, { partial: true });
    expect(data).toStrictEqual({ title: 'B', start: day(2), venue: { seats: 3n } });
    expect((await edit(stored(), { cents: 7 }, { partial: true })).data).toStrictEqual({ ...stored(), cents: 700 });
    const group = forms.get(Event).setValidationGroup(['title']).setData('title=b');
    expect(group.getData()).toStrictEqual({ title: 'B' });
  });

  it('holds a partial update to a refinement that blames a stored field', async () => {
    const event = stored();
    const { errors } = await edit(event, { start: '2030-01-09' }, { partial: true });
    expect([errors, event]).toEqual([[{ path: 'end', key: 'schema', message: 'Too early' }], stored()]);
  });

  it('keeps a stored file that the schema requires', async () => {
    const Profile = Form.from(z.object({ photo: z.file(), born: z.date() }));
    const form = forms.get(Profile).bind({ photo: 'a.png', born: day(1) });
    expect(form.setData('born=2030-01-02').getData()).toEqual({ photo: 'a.png', born: day(2) });
  });

  it("does not write one record's values to another when a transform sorts the rows", () => {
    const rows = z.array(z.object({ id: z.int(), n: z.int() })).transform((all) => all.toReversed());
    const form = forms.get(Form.from(z.object({ rows }))).bind({
      rows: [
        { id: 1, n: 1 },
        { id: 2, n: 2 },
      ],
    });
    const { rows: written } = form
      .setData({
        rows: [
          { id: 1, n: 10 },
          { id: 2, n: 20 },
        ],
      })
      .getData();
    expect(written).toEqual([
      { id: 1, n: 10 },
      { id: 2, n: 20 },
    ]);
  });
});

describe('mistakes', () => {
  const Tree = z.object({
    get children() {
      return z.array(Tree);
    },
  });

  it.each([
    [() => one(z.record(z.string(), z.int())), /^Form.from\(\), field "a": No control suits a record.*Give it a type/],
    [() => one(z.object({ b: z.tuple([z.int()]) })), /field "a.b": No control suits a tuple/],
    [() => one(z.array(z.unknown())), /field "a.\*": No control suits a value of no known type/],
    [() => one(z.set(z.int())), /field "a": No control/],
    [() => one(z.literal(1n)), /field "a": No control/],
    [() => one(z.union([z.string(), z.int()])), /a union of different types/],
    [() => one(z.union([Named, z.object({ b: z.int() })])), /no literal tells apart/],
    [() => one(z.literal([1, '1'])), /two choices that both read "1"/],
    [() => one(Tree), /field "a.children.\*": .* holds itself/],
    [() => Fieldset.from(Tree), /^Fieldset.from\(\), field "children.\*": .* holds itself/],
    [() => Form.from(z.object({ a: z.int() }), { a: null }), /field "a": The schema requires it.*Omit it/],
    [() => one(z.int(), { when: () => true }), /field "a": The schema requires it even/],
    [() => Form.from(z.object({ a: Named }), { 'a.nmae': {} }), /field "a.nmae": .*Did you mean "a.name"/],
    [() => Form.from(z.object({ admin: z.boolean() }), { amdin: null }), /Did you mean "admin"/],
    [() => Form.from(Pay), /must be of an object/],
    [() => Form.from({ a: z.int() }), /It needs a schema of Zod 4/],
    [
      () =>
        forms
          .get(one(z.int()).with({ a: null }))
          .setData('')
          .isValid(),
      /requires "a", which is not a field/,
    ],
  ])('%# names the field and the fix', (make, message) => {
    expect(make).toThrow(DefinitionError);
    expect(make).toThrow(message);
  });
});
