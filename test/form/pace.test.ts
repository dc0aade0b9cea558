import { FormElementManager } from 'fieldloom';
import { expect, test } from 'vitest';

const forms = new FormElementManager();
const gridOf = (check) =>
  forms.createInputFilter({
    grid: { type: 'collection', inputs: { cells: { type: 'collection', inputs: { n: { validators: [check] } } } } },
    last: { validators: [check] },
  });
const inputOf = (rows) => ({
  grid: Array.from({ length: rows }, (_, row) => ({
    cells: Array.from({ length: 700 }, (_, at) => ({ n: row * 700 + at })),
  })),
  last: -1,
});

/** Validates, and notes the turn of the event loop in which each value was checked. */
async function watched(input) {
  let turn = 0;
  let timer;
  const tick = () => {
    turn++;
    timer = setImmediate(tick);
  };
  tick();
  const [values, turns] = [[], new Set()];
  const filter = gridOf((n) => {
    values.push(n);
    turns.add(turn);
    return n % 999 !== 0;
  });
  const result = await filter.validate(input);
  clearImmediate(timer);
  return { filter, result, values: values.splice(0), later: values, turns: turns.size };
}

test('thousands of fields are checked over several turns, in the order and with the result of one', async () => {
  const { filter, result, values, later, turns } = await watched(inputOf(10));
  expect(turns).toBe(4);
  expect(result.errors).toHaveLength(8);
  expect(filter.validateSync(inputOf(10))).toEqual(result);
  expect(values).toEqual(later);
});

test('fewer are checked in one', async () => {
  expect((await watched(inputOf(2))).turns).toBe(1);
});

test('a validator that throws after a pause rejects for the caller', async () => {
  const filter = gridOf((n) => {
    if (n > 5000) throw new Error('The database is down');
    return true;
  });
  await expect(filter.validate(inputOf(10))).rejects.toThrow('is down');
});
