import { Fieldset } from 'fieldloom';
import { TableGateway } from 'fieldloom/db';
import { expect, test } from 'vitest';
import { onEachEngine } from './engines.js';

// The row is what the first release stored for these values, and the values are what it read back.
const tables = `
  create table things (
    id SERIAL, note text, flag boolean, amount real, price text, day date, clock time, wall timestamp, at INSTANT,
    tags JSON, doc JSON, month text, size integer, stay JSON);
  insert into things values (
    1, '007', true, 1.5, '12.50', '2024-02-29', '09:10:30', '2024-03-31T02:15', '2024-10-27T02:30:00.000Z',
    '["a"]', '{"a":[1]}', '2024-01', 2, '{"from":"2024-01-01"}')`;

const kinds = {
  id: [{ readonly: true }, 1],
  note: [{ type: 'text' }, '007'],
  flag: [{ type: 'checkbox' }, true],
  amount: [{ type: 'number' }, 1.5],
  price: [{ type: 'decimal' }, '12.50'],
  day: [{ type: 'date' }, '2024-02-29'],
  clock: [{ type: 'time' }, '09:10:30'],
  wall: [{ type: 'datetime-local' }, '2024-03-31T02:15'],
  at: [{ type: 'datetime-local', options: { timeZone: 'Europe/Paris' } }, new Date('2024-10-27T02:30Z')],
  tags: [{ type: 'multiCheckbox', options: { valueOptions: ['a', 'b'] } }, ['a']],
  doc: [{ type: 'any' }, { a: [1] }],
  month: [{ type: 'month' }, '2024-01'],
  size: [{ type: 'select', options: { valueOptions: [1, 2] } }, 2],
  stay: [{ type: Fieldset.with({ from: { type: 'date' } }) }, { from: '2024-01-01' }],
};
const each = (part): any => Object.fromEntries(Object.entries(kinds).map(([name, pair]) => [name, pair[part]]));
const Things = TableGateway.with({ table: 'things', columns: each(0) });

onEachEngine(tables, (t) => {
  test('a row that the first release stored is read and matched as it was then', async () => {
    const things = new Things(t.db, t.forms);
    expect(await things.findMany(each(1))).toStrictEqual([each(1)]);
    expect((await things.save(each(1))).changed).toEqual([]);
  });
});
