import { Callback } from './callback.js';
import { AnyOf, Each, Not } from './composite.js';
import { CountryCode, PhoneNumber, PostCode } from './contact.js';
import { DateComparison, DateRule, Timezone } from './date.js';
import type { ValidatorDefinition } from './define.js';
import { EmailAddress } from './email.js';
import { Base64, Hex, IsJsonString, Slug, Uuid } from './encoding.js';
import { Identical, InArray } from './equality.js';
import { Bic, CreditCard, Ean, Iban, Isbn } from './identifier.js';
import { Count, Unique } from './list.js';
import { Hostname, Ip, Uri } from './network.js';
import { Decimal, IsFloat, IsInt } from './number.js';
import { PasswordStrength } from './password.js';
import { Between, GreaterThan, LessThan, Step } from './range.js';
import { Regex } from './regex.js';
import { Alnum, Alpha, Digits, NotEmpty, StringLength } from './text.js';

/** The validators that every manager starts with, by name, apart from those for uploads. */
export const builtInValidators: Record<string, ValidatorDefinition> = {
  Alnum,
  Alpha,
  AnyOf,
  Base64,
  Between,
  Bic,
  Callback,
  Count,
  CountryCode,
  CreditCard,
  Date: DateRule,
  DateComparison,
  Decimal,
  Digits,
  Each,
  Ean,
  EmailAddress,
  GreaterThan,
  Hex,
  Hostname,
  Iban,
  Identical,
  InArray,
  Ip,
  Isbn,
  IsFloat,
  IsInt,
  IsJsonString,
  LessThan,
  Not,
  NotEmpty,
  PasswordStrength,
  PhoneNumber,
  PostCode,
  Regex,
  Slug,
  Step,
  StringLength,
  Timezone,
  Unique,
  Uri,
  Uuid,
};
