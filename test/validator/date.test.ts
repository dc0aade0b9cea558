import { describe, expect, it } from 'vitest';
import { errorsOf, filterWith, forms, keysOf, table } from './run.js';

table([
  [
    'Date',
    {},
    {
      valid: ['2000-02-29', '0001-01-01', new Date(0)],
      dateInvalidDate: ['2100-02-29', '2030-1-5', '0000-01-01', ''],
      dateInvalid: [20300105, ['2030-01-05']],
    },
  ],
  [
    'Date',
    { format: 'j.n.Y H:i' },
    { valid: ['5.1.2030 23:59'], dateInvalidDate: ['5.1.2030 24:00', '5x1x2030 10:00'] },
  ],
  [
    'DateComparison',
    { min: '2030-01-01', max: new Date('2030-12-31') },
    {
      valid: ['2030-01-01', '2030-12-31', '2030-06', '2030-W20', new Date('2030-05-05')],
      dateNotAfterInclusive: ['2029-12-31', '2030-01-01T00:30+01:00'],
      dateNotBeforeInclusive: ['2031-01-01'],
      dateInvalid: ['2030-02-30', 2030, null],
    },
  ],
  [
    'DateComparison',
    { min: '08:00', max: '12:00', inclusive: false },
    { valid: ['08:00:01'], dateNotAfter: ['08:00'], dateNotBefore: ['12:00:00'] },
  ],
  [
    'Timezone',
    {},
    {
      valid: ['UTC', 'Europe/Lisbon', 'Etc/GMT+5', 'America/Port-au-Prince', 'EST5EDT'],
      invalidTimezone: ['+01:00', 'europe/lisbon', 'EUROPE/LISBON', 'BST', 'Mars/Olympus', 1],
    },
  ],
]);

describe('DateComparison', () => {
  const afterStart = { name: 'DateComparison', options: { min: { field: 'start' }, inclusive: false } };

  it.each([
    ['2030-05-01', []],
    ['2030-05-02', ['dateNotAfter']],
    [new Date('2030-06-01'), ['dateNotAfter']],
    ['', []],
    [null, []],
    ['someday', []],
  ])('compares 2030-05-02 with the sibling %j', (start, keys) => {
    expect(errorsOf(afterStart, '2030-05-02', { start })).toEqual(keys);
  });

  it('names a fixed bound in its message', () => {
    const filter = filterWith([{ name: 'DateComparison', options: { min: new Date('2030-01-01') } }]);
    expect(filter.validateSync({ subject: '2020-01-01' }).errors[0].message).toMatch(
      /the same as or after 2030-01-01$/,
    );
  });

  it('asks a function for the bound on each validation', () => {
    const filter = filterWith([{ name: 'DateComparison', options: { max: ({ context }: any) => context.today } }]);
    const on = (today: unknown) => keysOf(filter.validateSync({ subject: '2030-05-02' }, { context: { today } }));
    expect(on('2030-05-02')).toEqual([]);
    expect(on('2030-05-01')).toEqual(['dateNotBeforeInclusive']);
    expect(() => on(undefined)).toThrow(/must return a Date or an ISO string/);
  });

  it('looks at the sibling in its own row', () => {
    const stays = { type: 'collection', inputs: { start: {}, end: { validators: [afterStart] } } };
    const rows = [
      { start: '2030-01-01', end: '2030-01-05' },
      { start: '2030-02-01', end: '2030-01-06' },
    ];
    expect(forms.createInputFilter({ stays } as any).validateSync({ stays: rows })).toMatchObject({
      errors: [{ path: 'stays.1.end', key: 'dateNotAfter' }],
    });
  });
});
