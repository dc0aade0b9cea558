import { Temporal } from '@js-temporal/polyfill';
import { Decimal128, Long, ObjectId } from 'bson';
import dayjs from 'dayjs';
import { Decimal } from 'decimal.js';
import { DateTime } from 'luxon';
import moment from 'moment';
import { describe, expect, it } from 'vitest';
import { formOf } from '../form/support.js';

const INSTANT = '2024-05-06T22:08:09.123Z';
const tokyo = DateTime.fromISO(INSTANT, { zone: 'Asia/Tokyo' });
const zoned = Temporal.Instant.from(INSTANT).toZonedDateTimeISO('Asia/Tokyo');
const sameInstant = [
  '2024-05-06 22:08:09.123+00',
  '2024-05-07 03:38:09.123456+05:30',
  '2024-05-06 18:38:09.1239-0330',
  '2024-05-06 22:08:09.123 +00:00',
  new Date(INSTANT),
  Temporal.Instant.from('2024-05-06T22:08:09.123456789Z'),
];

describe.each<[object, [shown: string, ...stored: unknown[]][], string?]>([
  [
    { type: 'datetime-local', options: { timeZone: 'Europe/Paris' } },
    [
      ['2024-05-07T00:08:09.123', ...sameInstant, zoned, tokyo, dayjs(INSTANT), moment(INSTANT)],
      ['2024-05-06T22:08:09.123', '2024-05-06 22:08:09.123456', Temporal.PlainDateTime.from(INSTANT.slice(0, -1))],
      ['1880-01-01T00:09:21', '1880-01-01 00:53:28+00:53:28'],
    ],
  ],
  [
    { type: 'datetime-local' },
    [
      ['2024-05-06T22:08:09.123', ...sameInstant, dayjs('2024-05-06T22:08:09.123')],
      ['2024-05-07T07:08:09.123', zoned, tokyo, moment(INSTANT).utcOffset(540)],
      ['2024-12-31T23:59:59.999', '2024-12-31 23:59:59.999999'],
      ['', DateTime.invalid('unknown'), dayjs('never'), moment.invalid()],
    ],
  ],
  [
    { type: 'time' },
    [
      ['09:10:30.123', '09:10:30.123', '09:10:30.123456', Temporal.PlainTime.from('09:10:30.123456')],
      ['09:10', '09:10:00+05:30', '09:10:00-08', '09:10:00.000400'],
    ],
  ],
  [
    { type: 'date' },
    [
      ['2024-05-07', zoned, tokyo, dayjs('2024-05-07'), moment('2024-05-07'), '2024-05-07 00:00:00+09'],
      ['2024-05-07', Temporal.PlainDate.from('2024-05-07'), zoned.toPlainDate().withCalendar('hebrew')],
      ['09:10', '09:10'],
    ],
  ],
  [{ type: 'date', options: { format: 'd.m.Y' } }, [['07.05.2024', tokyo, '2024-05-07 23:10:00.5']]],
  [{ type: 'month' }, [['2024-05', Temporal.PlainYearMonth.from('2024-05'), tokyo]]],
  [{ type: 'week' }, [['2024-W19', Temporal.PlainDate.from('2024-05-07')]]],
  [
    { type: 'number' },
    [
      ['0.0000001', 1e-7, '1e-7', new Decimal('1e-7'), Decimal128.fromString('1E-7')],
      ['9007199254740993', 9007199254740993n, '9007199254740993', Long.fromString('9007199254740993')],
      ['12.5', '12.50', Decimal128.fromString('12.50')],
    ],
  ],
  [
    { type: 'decimal', options: { scale: 2 } },
    [
      ['1000000000000000000000,00', 10n ** 21n, new Decimal('1e21'), Decimal128.fromString('1.0E+21')],
      ['0,00', Decimal128.fromString('0E+3')],
      ['-0,00000012', new Decimal('-1.2e-7')],
    ],
    'de',
  ],
  ...['text', 'hidden'].map((type): [object, [string, ...unknown[]][]] => [
    { type },
    [
      ['6639546900000000000000ab', new ObjectId('6639546900000000000000ab')],
      ['663954690000000000000e12', new ObjectId('663954690000000000000e12')],
      ['0.0000001', 1e-7, new Decimal('1e-7')],
      ['1e-7', '1e-7'],
      [INSTANT, tokyo, dayjs(INSTANT), moment(INSTANT)],
    ],
  ]),
])('%j', (spec, rows, locale) => {
  it.each(rows)('shows %j', (shown, ...stored) => {
    const values = stored.map((x) => formOf({ x: spec }, {}, { locale }).bind({ x }).get('x').value);
    expect(values).toEqual(stored.map(() => shown));
  });
});
