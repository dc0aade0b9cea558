import * as z from 'zod';
import { isBase64, isSlug, isUuid } from '../libraries/validator.js';
import { defineValidator } from './define.js';
import { describedBy, flag, textCheck } from './parts.js';

const HEX = '[0-9a-fA-F]';
const NOT_HEX = /[^0-9a-fA-F]/;

// The `validator` package's check would let "0x" and "0h" prefixes through.
export const Hex = defineValidator({
  messages: ['notHex', 'hexInvalid'],
  ...describedBy(() => `${HEX}+`),
  create: () => textCheck('notHex', (text) => text !== '' && !NOT_HEX.test(text), 'hexInvalid'),
});

const base64Options = z.strictObject({ urlSafe: flag(false) });

export const Base64 = defineValidator({
  options: base64Options,
  messages: ['notBase64'],
  ...describedBy(({ urlSafe }: z.output<typeof base64Options>) => {
    const digit = urlSafe ? '[A-Za-z0-9_\\-]' : '[A-Za-z0-9+\\/]';
    return `(?:${digit}{4})*${urlSafe ? `${digit}{2,4}` : `${digit}{2}(?:${digit}{2}|${digit}=|==)`}`;
  }),
  create({ urlSafe }) {
    const settings = { urlSafe };
    // A single digit left over holds less than a byte.
    return textCheck('notBase64', (text) => text !== '' && text.length % 4 !== 1 && isBase64(text, settings));
  },
});

export const Slug = defineValidator({
  messages: ['notSlug'],
  ...describedBy(() => '[a-z0-9]+(?:[_\\-][a-z0-9]+)*'),
  create: () => textCheck('notSlug', isSlug),
});

const uuidOptions = z.strictObject({ version: z.literal([1, 2, 3, 4, 5, 6, 7, 8]).optional() });
const repeatedUuid = (digit: string): string => `${digit}{8}(?:-${digit}{4}){3}-${digit}{12}`;

export const Uuid = defineValidator({
  options: uuidOptions,
  messages: ['notUuid'],
  ...describedBy(({ version }: z.output<typeof uuidOptions>) => {
    const versioned = `${HEX}{8}-${HEX}{4}-${version ?? '[1-8]'}${HEX}{3}-[89abAB]${HEX}{3}-${HEX}{12}`;
    return version ? versioned : `(?:${versioned}|${repeatedUuid('0')}|${repeatedUuid('[fF]')})`;
  }),
  create: ({ version }) => textCheck('notUuid', (text) => isUuid(text, version)),
});

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

export const IsJsonString = defineValidator({
  messages: ['errorInvalidJson', 'errorNotString'],
  create: () => textCheck('errorInvalidJson', isJson, 'errorNotString'),
});
