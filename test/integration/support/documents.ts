import { Types } from 'mongoose';
import { SHIPPING } from './orders.js';
import { group, rows } from './visitor.js';

export const hex = (number: number) => String(number).padStart(24, '0');
export const id = (number: number) => new Types.ObjectId(hex(number));

export const stored = () => ({
  _id: id(100),
  note: 'Ring\ntwice',
  total: Types.Decimal128.fromString('123456789012345678.50'),
  placedAt: new Date('2024-05-06T22:08:09.123Z'),
  due: new Date('2024-03-31'),
  paid: false,
  status: 'held',
  shipping: structuredClone(SHIPPING),
  address: { city: 'Leeds', zip: 'LS1', geo: { lat: 1, lng: 2 } },
  billing: { _id: id(50), city: 'Bath', zip: 'BA1' },
  titles: { en: 'Hat', fr: 'Chapeau', size: 'L' },
  depots: { north: { _id: id(51), city: 'Hull', zip: 'HU1' } },
  extras: { gift: { text: 'Hi', paper: 'red' } },
  words: ['x', 'y'],
  customer: id(1),
  tags: [id(1), id(2)],
  lines: ['a', 'b', 'c'].map((sku, index) => ({ _id: id(11 + index), sku, cost: 10 * (index + 1) })),
});

export const nested = {
  address: group({ city: {}, geo: group({ lat: { type: 'number' } }) }),
  billing: group({ city: {} }),
  titles: group({ en: {}, de: {}, size: {} }),
  depots: group({ north: group({ city: {} }) }),
  extras: group({ gift: group({ text: {} }) }),
  words: rows({ type: 'text' }),
};
