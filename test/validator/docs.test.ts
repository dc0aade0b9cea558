import { expect, it } from 'vitest';
import { validatorMessages } from '../../src/messages/en/validator.js';
import { declared, documented } from '../filter/manual.js';
import { builtInValidators } from './uses.js';

it.each(Object.entries(builtInValidators))('the manual has a row for %s with its options and keys', (name, rule) => {
  expect(documented('validators.md', name)).toEqual(declared(rule));
});

it('there is English wording for exactly the keys that validators declare', () => {
  const keys = new Set(Object.values(builtInValidators).flatMap(({ messages }) => messages as string[]));
  expect(Object.keys(validatorMessages).sort()).toEqual([...keys].sort());
});
