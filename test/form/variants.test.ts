import { Fieldset } from 'fieldloom';
import { describe, expect, it } from 'vitest';
import { formOf, make, submit } from './support.js';

class Person {
  id: number | null = null;
  name = '';
  age: number | null = null;
}
class Company {
  id: number | null = null;
  name = '';
  vat = '';
}
const shared = { id: { type: 'hidden' }, name: { required: true } } as const;
const variant = (withClasses: boolean, more: object = {}) => ({
  type: 'variant',
  options: {
    discriminator: 'kind',
    variants: {
      person: (Fieldset as any).with({ ...shared, age: { type: 'number' } }, withClasses ? { object: Person } : {}),
      company: (Fieldset as any).with({ ...shared, vat: { required: true } }, withClasses ? { object: Company } : {}),
    },
    ...more,
  },
});

describe('a variant', () => {
  const form = (withClasses = true) => formOf({ who: variant(withClasses) });
  const both = 'who[_person][name]=Ada&who[_person][age]=x&who[_company][name]=Acme&who[_company][vat]=V';

  it('validates only the chosen kind, with flat paths and data', async () => {
    expect(await submit(form(false), `who[kind]=company&${both}`)).toEqual({
      who: { kind: 'company', id: null, name: 'Acme', vat: 'V' },
    });
    expect(await submit(form(), `who[kind]=person&${both}`)).toEqual(['who.age:notNumber']);
    expect(await submit(form(), both)).toEqual(['who.kind:isEmpty']);
    expect(await submit(form(), `who[kind]=robot&${both}`)).toEqual(['who.kind:notInArray']);
  });

  it('takes flat input, whichever key comes first', async () => {
    const { who } = await submit(form(), { who: { name: 'Ada', vat: 'dropped', kind: 'person' } });
    expect(who).toStrictEqual(make(Person, { name: 'Ada' }));
  });

  it('gives flat names to the chosen kind, also inside a fieldset that both kinds have', async () => {
    const kind = Fieldset.with({ home: { type: Fieldset.with({ city: {}, zip: {} }) } });
    const flat = formOf({
      who: { type: 'variant', options: { discriminator: 'kind', variants: { a: kind, b: kind } } },
    });
    const data = await submit(flat, 'who[home][city]=c&who[home][zip]=z&who[kind]=a');
    expect(data.who).toEqual({ kind: 'a', home: { city: 'c', zip: 'z' } });
  });

  it('keeps what was typed for every kind', async () => {
    const shown = form();
    await submit(shown, `who[kind]=person&${both}`);
    expect(['who.name', 'who._company.name'].map((path) => shown.get(path).value)).toEqual(['Ada', 'Acme']);
  });

  it('picks the kind of a bound object, and updates it in place', async () => {
    const who = make(Company, { id: 1, name: 'Old', vat: 'V' });
    const bound = form().bind({ who });
    expect([bound.get('who.kind').value, bound.get('who.name').value]).toEqual(['company', 'Old']);
    const result = await bound.setData(`who[kind]=company&${both}`).validate();
    expect([result.data.who === who, result.changed]).toEqual([true, ['who.name']]);
  });

  it('makes the other class when the kind changes, with the same identifier', async () => {
    const who = make(Person, { id: 1, name: 'Ada' });
    const data = await submit(form().bind({ who }), `who[kind]=company&${both}`);
    expect([data.who, who.name]).toStrictEqual([make(Company, { id: 1, name: 'Acme', vat: 'V' }), 'Ada']);
  });

  it('keeps what a plain record holds besides, but not the fields of its old kind', async () => {
    const who = { kind: 'person', id: 1, name: 'Ada', age: 3, created: 'then' };
    const data = await submit(form(false).bind({ who }), `who[kind]=company&${both}`);
    expect(data.who).toEqual({ kind: 'company', id: 1, name: 'Acme', vat: 'V', created: 'then' });
  });

  it('needs all of the new kind in a partial update, and no kind otherwise', async () => {
    const patch = (who: object) =>
      submit(form().bind({ who: make(Person, { name: 'Ada' }) }), { who }, { partial: true });
    expect((await patch({ age: 4 })).who).toStrictEqual(make(Person, { name: 'Ada', age: 4 }));
    expect(await patch({ kind: 'company', name: 'A' })).toEqual(['who.vat:isEmpty']);
  });

  it('works inside rows', async () => {
    const rows = [make(Person, { id: 1, name: 'A' }), make(Person, { id: 2, name: 'B' })];
    const list = formOf({ rows: { type: 'collection', options: { targetElement: variant(true) } } }).bind({ rows });
    const data = await submit(list, {
      rows: [
        { kind: 'company', id: 2, name: 'C', vat: 'V' },
        { kind: 'person', id: 1, name: 'A' },
      ],
    });
    expect(data.rows).toStrictEqual([make(Company, { id: 2, name: 'C', vat: 'V' }), rows[0]]);
    expect(data.rows[1]).toBe(rows[0]);
  });

  it('can be the base fieldset', async () => {
    const base = formOf({ who: variant(true, { useAsBaseFieldset: true }) }).bind(make(Person, { id: 1 }));
    expect(await submit(base, `who[kind]=company&${both}`)).toBeInstanceOf(Company);
  });

  it('is null when optional and untouched', async () => {
    expect(await submit(formOf({ who: { ...variant(true), required: false } }), 'who[_person][name]=')).toEqual({
      who: null,
    });
  });
});

describe('when', () => {
  const fields = (when: unknown) => ({ gift: { type: 'checkbox' }, text: { required: true, when } });
  const ticked = { field: 'gift', is: true };

  it.each<[unknown, object | undefined, string, unknown]>([
    [ticked, undefined, 'gift=1', ['text:isEmpty']],
    [ticked, undefined, 'text=x', { gift: false, text: null }],
    [ticked, { text: 'old' }, 'text=x', { gift: false, text: 'old' }],
    [{ ...ticked, clear: true }, { text: 'old' }, 'text=x', { gift: false, text: null }],
    [({ data }: any) => data.gift, undefined, 'gift=1&text=x', { gift: true, text: 'x' }],
    [({ data }: any) => data.gift, undefined, 'text[]=bad', { gift: false, text: null }],
  ])('%j over %j with %s', async (when, stored, body, expected) => {
    const form = formOf(fields(when));
    expect(await submit(stored ? form.bind(stored) : form, body)).toEqual(expected);
  });

  it('holds per row', async () => {
    const form = formOf({
      rows: {
        type: 'collection',
        options: { targetElement: { type: (Fieldset as any).with({ n: {}, ...fields(ticked) }) } },
      },
    });
    expect(await submit(form, 'rows[0][n]=1&rows[1][n]=2&rows[1][gift]=1')).toEqual(['rows.1.text:isEmpty']);
  });

  it('switches off a fieldset, and what depends on a field that is off', async () => {
    const form = () =>
      formOf({
        a: { type: 'select', options: { valueOptions: ['x', 'y', 'z'] } },
        b: { when: { field: 'a', is: ['x', 'y'] } },
        c: { type: Fieldset.with({ d: { required: true } }), when: { field: 'b', is: 'go' } },
      });
    expect(await submit(form(), 'a=y&b=go')).toEqual(['c.d:isEmpty']);
    expect(await submit(form(), 'a=z&b=go')).toEqual({ a: 'z', b: null, c: null });
  });

  it('asks for a field that a partial update switches on, and clears one that it switches off', async () => {
    const patch = (stored: object, data: object) =>
      submit(formOf(fields({ ...ticked, clear: true })).bind(stored), data, { partial: true });
    expect(await patch({ gift: false, text: null }, { gift: true })).toEqual(['text:isEmpty']);
    expect(await patch({ gift: true, text: 'old' }, { gift: false })).toEqual({ gift: false, text: null });
  });
});
