import type { Keywords } from './keywords.js';

/** A schema's pattern. JSON Schema reads one with the u flag, though not all are written for it. */
export function patternOf({ pattern, 'x-flags': flags }: Keywords): RegExp | undefined {
  for (const attempt of pattern ? [flags ?? 'u', ''] : []) {
    try {
      return new RegExp(pattern ?? '', attempt.replace(/[gy]/g, ''));
    } catch {}
  }
  return undefined;
}

/** The ways to write an ISO time, or the end of an ISO date and time, that lose nothing of it. */
function spellings(text: string): string[] {
  const [, minutes, seconds = ':00', fraction = '.', zone = ''] =
    /^(.*?\d\d:\d\d)(:\d\d)?(\.\d+)?(Z)?$/.exec(text) ?? [];
  if (minutes === undefined) return [text];
  const digits = fraction.replace(/0+$/, '');
  const precise = [4, 7, 10].map((length) => seconds + digits.padEnd(length, '0'));
  const short = digits !== '.' ? [] : seconds === ':00' ? [seconds, ''] : [seconds];
  return [text, ...[...precise, ...short].map((rest) => minutes + rest + zone)];
}

/** Whether a date and time may be written without a zone. */
export function takesLocalTime(keywords: Keywords): boolean {
  const pattern = patternOf(keywords);
  return pattern !== undefined && spellings('2030-01-01T00:00').some((text) => pattern.test(text));
}

/** A date or time with as many digits as the schema asks for, which a control does not decide. */
export function spell(value: unknown, keywords: Keywords): unknown {
  const text = value instanceof Date ? value.toJSON() : value;
  if (typeof text !== 'string') return value;
  if (keywords.format === 'date') return value instanceof Date ? text.slice(0, 10) : text;
  const pattern = patternOf(keywords);
  return (pattern && spellings(text).find((spelt) => pattern.test(spelt))) ?? text;
}
