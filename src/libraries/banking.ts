import { once } from './once.js';
import tables from './tables.cjs';
import { isIban as fitsOlderTable } from './validator.js';

const banks = once(tables.banks);
const cards = once(tables.cards);

export const ibanCountries = once(() =>
  Object.entries(banks().countrySpecs).flatMap(([country, { chars }]) => (chars ? [country] : [])),
);

/** For these two, ibantools refuses letters or digits where the IBAN registry allows both. 00, 01 and 99 never occur. */
const TOO_STRICT = /^(?:BY|PS)(?!0[01]|99)/;

export const isIban = (code: string): boolean =>
  banks().isValidIBAN(code) || (TOO_STRICT.test(code) && fitsOlderTable(code));

export const isBic = (code: string): boolean => banks().isValidBIC(code);

/** Whether some card network issues numbers that start so and are so long. */
export const hasCardLayout = (digits: string): boolean =>
  cards()(digits).some(({ lengths }) => lengths.includes(digits.length));
