import { body, matchedData, validationResult } from 'express-validator';
import { COUNTRIES, USERNAME } from '../bodies.js';
import { parseWithQs } from './parse.js';

const text = (path, max) => body(path).isLength({ min: 1, max });

const signup = [
  body('name').trim().isLength({ min: 2, max: 80 }),
  body('email').trim().toLowerCase().isEmail(),
  body('username').matches(USERNAME),
  body('password').isLength({ min: 8 }),
  body('confirm').custom((value, { req }) => value === req.body.password),
  body('age').isInt({ min: 18, max: 120 }).toInt(),
  body('website').optional().isURL({ require_protocol: true }),
  body('country').isIn(COUNTRIES),
  body('bio').optional().isLength({ max: 500 }),
  body('terms').equals('on').toBoolean(),
];

const order = [
  text('customer.name', 80),
  body('customer.email').isEmail(),
  text('address.street', 100),
  text('address.city', 50),
  text('address.zip', 10),
  body('address.country').isIn(COUNTRIES),
  text('lines.*.sku', 20),
  text('lines.*.title', 100),
  body('lines.*.qty').isInt({ min: 1 }).toInt(),
  body('lines.*.price').isFloat({ min: 0 }).toFloat(),
];

const run = (chains) => async (sent) => {
  const request = { body: parseWithQs(sent) };
  for (const chain of chains) await chain.run(request);
  const result = validationResult(request);
  return result.isEmpty() ? { data: matchedData(request) } : { errors: result.mapped() };
};

export const expressValidator = { signup: run(signup), order: run(order) };
