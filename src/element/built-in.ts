import * as z from 'zod';
import type { FieldType } from '../input-filter/plan/nodes.js';
import { refuse } from '../support/issue.js';
import type { Scope } from '../support/rule.js';
import { choiceKinds } from './choice.js';
import { dateKinds } from './date.js';
import { decimalKind } from './decimal.js';
import { emailKind } from './email.js';
import { fileKind } from './file.js';
import { defineKind, type Kind } from './kind.js';
import { listKinds } from './lists.js';
import { numberKinds } from './number.js';
import { formatText } from './stored.js';
import { textKinds } from './text.js';

const plain = (control: string, traits: Partial<FieldType>): FieldType => ({
  control,
  takes: 'text',
  format: formatText,
  ...traits,
});

const button = (control: string, options = {}): Kind => defineKind(options, () => plain(control, { role: 'button' }));

type Verify = (answer: string, scope: Scope) => unknown;

const TWO_HOURS = 7200;

/** An input with no type: one JSON scalar, taken as it comes. */
export const scalarKind = defineKind({}, () => plain('text', { takes: 'scalar' }));

/** The element types, by the name that a spec's `type` gives. */
export const kinds = {
  ...textKinds,
  email: emailKind,
  ...numberKinds,
  decimal: decimalKind,
  ...dateKinds,
  ...choiceKinds,
  ...listKinds,
  submit: button('submit', { validate: z.boolean().optional() }),
  button: button('button'),
  reset: button('reset'),
  any: defineKind({}, () => plain('text', { takes: 'any' })),
  file: fileKind,
  csrf: defineKind({ timeout: z.number().positive().default(TWO_HOURS) }, () =>
    plain('csrf', { role: 'csrf', secret: true }),
  ),
  honeypot: defineKind({}, () =>
    plain('honeypot', { role: 'guard', secret: true, convert: () => refuse('honeypotFilled') }),
  ),
  captcha: defineKind(
    {
      verify: z.custom<Verify>((value) => typeof value === 'function', 'expected (answer, scope) => Promise<boolean>'),
      widget: z.string().optional(),
    },
    ({ verify }) =>
      plain('captcha', {
        role: 'guard',
        secret: true,
        emptyWording: 'captchaFailed',
        verify: async (answer, scope) =>
          (await verify(String(answer), scope)) === true ? undefined : { key: 'captchaFailed' },
      }),
  ),
} satisfies Record<string, Kind>;

/** The short names of the built-in types. */
export type TypeName = keyof typeof kinds | 'fieldset' | 'inputFilter' | 'collection' | 'variant';

const byLowerCase = new Map(Object.entries(kinds).map(([name, kind]) => [name.toLowerCase(), kind]));

export const kindNamed = (lowerCase: string): Kind | undefined => byLowerCase.get(lowerCase);

/** Whether a class that is registered under this name, and has no type, builds on ours. One called "currency" is text. */
export const isInherited = (lowerCase: string): boolean =>
  byLowerCase.has(lowerCase) && !Object.hasOwn(listKinds, lowerCase);
