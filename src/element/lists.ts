import * as z from 'zod';
import { type ChoiceList, type ChoiceLoader, choiceList } from '../input-filter/plan/choices.js';
import { isSet } from '../input-filter/plan/spec.js';
import { once } from '../libraries/once.js';
import { DefinitionError } from '../support/mistake.js';
import { memoize } from '../support/values.js';
import { choiceType, emptyOption } from './choice.js';
import { defineKind, type Kind } from './kind.js';
import { type Register, registers } from './registers.js';

/** A visitor chooses the locale, so only this many are kept. */
const LOCALES = 50;
const LONGEST_CODE = 40;

const codes = z.array(z.string(), 'expected a list of codes').optional();

function canonicalIn(register: Register, text: string): string | undefined {
  try {
    return text.length > LONGEST_CODE ? undefined : register.canonical(text);
  } catch {
    return undefined;
  }
}

/** A select of a register's codes, named and sorted for each locale. */
function listKind(register: Register): Kind {
  const allCodes = once(register.codes);
  const namesIn = memoize((locale) => memoize(register.namesIn(locale), 1000), LOCALES);

  function known(text: string): string {
    const code = canonicalIn(register, text);
    if (code === text) return code;
    const fix = code === undefined ? `is no ${register.noun}. Remove it` : `is written "${code}". Write it so`;
    throw new DefinitionError(`"${text}" ${fix}.`);
  }

  return defineKind({ emptyOption, only: codes, preferred: codes }, (options, attributes) => {
    const first = new Set(options.preferred?.map(known));
    const offered = new Set(options.only?.map(known) ?? [...first, ...allCodes()]);
    const stray = [...first].find((code) => !offered.has(code));
    if (stray) throw new DefinitionError(`"${stray}" is in "preferred", but not in "only". Add it there.`);

    const listIn = memoize((locale): ChoiceList => {
      const choice = (value: string) => ({ value, label: namesIn(locale)(value) });
      const { compare } = new Intl.Collator([locale, 'en']);
      const others = [...offered].filter((code) => !first.has(code)).map(choice);
      return choiceList([...[...first].map(choice), ...others.sort((a, b) => compare(a.label, b.label))], 'id');
    }, LOCALES);
    const choices: ChoiceLoader = ({ locale }) => listIn(locale);
    choices.isAtHand = true;

    const select = choiceType('select', isSet(attributes.multiple), { valueOptions: [...offered], identifier: 'id' });
    return {
      ...select,
      choices,
      // Checking a code needs no names. A program may send it in another spelling, such as "gb" or "Asia/Calcutta".
      convert(value, field) {
        const text = String(value);
        const code = offered.has(text) ? text : canonicalIn(register, text);
        return code !== undefined && offered.has(code) ? code : select.convert?.(value, field);
      },
    };
  });
}

export const listKinds = {
  country: listKind(registers.country),
  language: listKind(registers.language),
  currency: listKind(registers.currency),
  timezone: listKind(registers.timezone),
};
