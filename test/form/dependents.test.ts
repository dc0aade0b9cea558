import { Form, FormElementManager } from 'fieldloom';
import { describe, expect, test, vi } from 'vitest';
import { group, rows } from '../edit/support.js';
import { Visitor } from '../steps/visitor.js';

const forms = new FormElementManager({ secret: 'a secret of thirty-two bytes, or more' });
const BELOW = { fr: ['paris', 'lyon'], de: ['bonn'], paris: ['marais'], lyon: ['croix'], bonn: ['beuel'] };
const country = { type: 'select', options: { valueOptions: ['fr', 'de'] } };
const end = { csrf: { type: 'csrf' }, send: { type: 'submit' } };

describe.each([
  ['at once', (key) => BELOW[key]],
  ['later', async (key) => BELOW[key]],
])('choices that follow a sibling, given %s', (_, lookUp) => {
  const fetched = vi.fn(lookUp);
  const following = (name) => ({
    type: 'select',
    options: { dependsOn: [name], valueOptions: ({ data }) => fetched(data[name]) },
  });
  const place = { country, city: following('country') };
  function visit(fields, bound?, settings = {}) {
    const type = Form.with({ ...fields, ...end }, settings);
    const get = () => forms.get<any>(type, { session: 'one' });
    return new Visitor(() => (bound ? get().bind(bound) : get())).open();
  }

  test('are refreshed by a button that checks nothing, and that Enter does not press', async () => {
    const visitor = await visit({ name: { required: true }, ...place, area: following('city') });
    expect(visitor.options('city')).toEqual([]);
    expect((await visitor.fill({ country: 'fr' }).press('Update the choices for City')).reason).toBe('redisplay');
    expect([visitor.options('city'), visitor.control('city').hasAttribute('autofocus')]).toEqual([
      ['paris', 'lyon'],
      true,
    ]);
    await visitor.fill({ city: 'lyon' }).press('refresh:area');
    const { data } = await visitor.fill({ name: 'Kim', area: 'croix' }).press();
    expect(data).toEqual({ name: 'Kim', country: 'fr', city: 'lyon', area: 'croix' });
  });

  test('are each row’s own, and fetched once for rows that agree', async () => {
    const visitor = await visit({ stops: rows(group(place), { count: 3 }) });
    fetched.mockClear();
    await visitor
      .fill({ 'stops[0][country]': 'fr', 'stops[1][country]': 'de', 'stops[2][country]': 'fr' })
      .press('add:stops');
    expect([0, 1, 2, 3].map((row) => visitor.options(`stops[${row}][city]`))).toEqual([
      BELOW.fr,
      BELOW.de,
      BELOW.fr,
      [],
    ]);
    expect(fetched.mock.calls.flat()).toEqual(['fr', 'de', null]);
    await visitor.fill({ 'stops[0][city]': 'lyon' }).press(undefined, (body) => body.set('stops[1][city]', 'lyon'));
    expect(visitor.faults).toEqual(['stops.1.city:notInArray']);
  });

  test('keep a stored choice that is no longer offered, but not under another sibling', async () => {
    for (const city of ['paris', 'gone']) {
      const record = { id: 1, country: 'fr', city };
      const visitor = await visit(place, record);
      expect((await visitor.press()).changed).toEqual([]);
      await visitor.fill({ country: 'de' }).press();
      expect([visitor.faults, visitor.options('city'), record.country]).toEqual([['city:notInArray'], ['bonn'], 'fr']);
    }
  });

  test('hold in a partial update, and between two editors', async () => {
    const record = { id: 1, country: 'fr', city: null as string | null };
    const visitor = await visit(place, record);
    record.city = 'lyon';
    await visitor.fill({ country: 'de' }).press();
    expect(visitor.faults).toEqual(['city:notInArray']);
    const patch = (data) => forms.get<any>(Form.with(place)).bind(record).setData(data, { partial: true }).validate();
    expect([(await patch({ country: 'de' })).valid, (await patch({ city: 'paris' })).valid]).toEqual([false, true]);
    expect(record).toEqual({ id: 1, country: 'fr', city: 'paris' });
  });

  test('work in steps, and in an input filter', async () => {
    const visitor = await visit({ to: group(place), more: group({ note: {} }) }, undefined, {
      steps: { review: true },
    });
    await visitor.fill({ 'to[country]': 'de' }).press('refresh:to.city');
    await visitor.fill({ 'to[city]': 'bonn' }).press();
    await visitor.press();
    expect((await visitor.press()).data.to).toEqual({ country: 'de', city: 'bonn' });
    const schema = forms.schema(Form.with(place));
    const results = await Promise.all(['bonn', 'lyon'].map((city) => schema.validate({ country: 'de', city })));
    expect(results.map(({ valid }) => valid)).toEqual([true, false]);
  });

  test('fetch nothing of a stranger’s choosing', async () => {
    const visitor = await visit({ code: {}, city: following('code') });
    fetched.mockClear();
    await visitor.fill({ code: 'fr' }).press(undefined, (body) => body.delete('csrf'));
    expect([visitor.result.status, fetched.mock.calls]).toEqual([403, [[null]]]);
  });
});

test('a mistake in dependsOn throws with the fix', () => {
  const city = (options) => ({
    type: 'select',
    options: { dependsOn: ['country'], valueOptions: () => [], ...options },
  });
  const build = (fields) => () => forms.get<any>(Form.with(fields)).view();
  expect(build({ country, city: city({ dependsOn: ['contry'] }) })).toThrow(/contry.*country/);
  expect(build({ city: city({}), country })).toThrow(/Declare "country" before it/);
  expect(build({ country, city: city({ valueOptions: ['a'] }) })).toThrow(/needs valueOptions to be a function/);
  expect(build({ country, zone: {}, city: city({ valueOptions: ({ data }) => [data.zone] }) })).toThrow(
    /Add "zone" to options.dependsOn/,
  );
  expect(build({ cities: rows(city({})) })).toThrow(/Make each row a fieldset/);
});
