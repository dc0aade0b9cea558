import { BaseName, NormalizeEmail, UriNormalize } from './address.js';
import { Callback } from './callback.js';
import { ToBoolean, ToNull, ToString } from './cast.js';
import { Alnum, Alpha, Digits, Normalize, Slug } from './characters.js';
import { NormalizeIban, NormalizePhone, NormalizePostCode } from './codes.js';
import { DateFormat } from './date.js';
import type { FilterDefinition } from './define.js';
import type { PurifierOptions } from './html/policy.js';
import { htmlPurifier } from './html-purifier.js';
import { StringToLower, StringToUpper, UpperCaseWords } from './letter-case.js';
import { AllowList, DenyList, Split } from './list.js';
import { NumberParse, ToFloat, ToInt } from './number.js';
import { StripTags } from './strip-tags.js';
import { PregReplace, StringPrefix, StringSuffix } from './text.js';
import { CollapseWhitespace, StringTrim, StripControls, StripNewlines } from './whitespace.js';

export const builtInFilters = (purifier: PurifierOptions | undefined): Record<string, FilterDefinition> => ({
  AllowList,
  Alnum,
  Alpha,
  BaseName,
  Boolean: ToBoolean,
  Callback,
  CollapseWhitespace,
  DateFormat,
  DenyList,
  Digits,
  HtmlPurifier: htmlPurifier(purifier),
  Normalize,
  NormalizeEmail,
  NormalizeIban,
  NormalizePhone,
  NormalizePostCode,
  NumberParse,
  PregReplace,
  Slug,
  Split,
  StringPrefix,
  StringSuffix,
  StringToLower,
  StringToUpper,
  StringTrim,
  StripControls,
  StripNewlines,
  StripTags,
  ToFloat,
  ToInt,
  ToNull,
  ToString,
  UpperCaseWords,
  UriNormalize,
});
