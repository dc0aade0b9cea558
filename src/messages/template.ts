import { type Data, memoize, own } from '../support/values.js';
import { showSize } from './size.js';

interface Parameter {
  readonly name: string;
  readonly forms: Readonly<Record<string, string>> | undefined;
  readonly isSize: boolean;
}

type Piece = string | Parameter;

const PARAMETER = /\{(\w+)(?:,\s*plural,((?:\s*=?\w+\s*\{(?:[^{}]|\{\w+\})*\})+)\s*|,\s*(bytes))?\}/g;
const PLURAL_FORM = /(=?\w+)\s*\{((?:[^{}]|\{\w+\})*)\}/g;

function parse(template: string): Piece[] {
  const pieces: Piece[] = [];
  let end = 0;
  for (const { 0: whole, 1: name = '', 2: plural, 3: size, index } of template.matchAll(PARAMETER)) {
    const forms = [...(plural ?? '').matchAll(PLURAL_FORM)].map(([, form, text = '']) => [
      form,
      text.replaceAll('#', `{${name}}`),
    ]);
    pieces.push(template.slice(end, index), {
      name,
      forms: plural ? Object.fromEntries(forms) : undefined,
      isSize: size !== undefined,
    });
    end = index + whole.length;
  }
  return [...pieces, template.slice(end)];
}

const parseOnce = memoize(parse, 2000);
// A callback's message may quote its input, which must not be kept.
const LONGEST_KEPT = 500;

// Without the second choice, an unknown locale would get the server's own.
const numbers = memoize((locale) => new Intl.NumberFormat([locale, 'en'], { maximumFractionDigits: 20 }));
const plurals = memoize((locale) => {
  const rules = new Intl.PluralRules([locale, 'en']);
  return memoize((count) => rules.select(Number(count)));
});

function show(value: unknown, locale: string): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map((item) => show(item, locale)).join(', ');
  // Four digits may be a year, which must not be grouped.
  if (typeof value !== 'number' || (Number.isInteger(value) && Math.abs(value) < 10_000)) return String(value);
  return numbers(locale).format(value);
}

/**
 * Fills `{label}`, `{name}`, `{name, bytes}` and `{name, plural, one {# thing} other {# things}}`. Unknown names stay as written.
 * `language` is the template's own, which chooses the plural form; `locale` formats the numbers.
 */
export function fill(
  template: string,
  label: string,
  params: Data | undefined,
  language: string,
  locale: string,
): string {
  if (!template.includes('{')) return template;
  let text = '';
  for (const piece of template.length > LONGEST_KEPT ? parse(template) : parseOnce(template)) {
    if (typeof piece === 'string') {
      text += piece;
      continue;
    }
    const { name, forms, isSize } = piece;
    const value = name === 'label' ? label : own(params, name);
    if (value === undefined) text += `{${name}}`;
    else if (isSize && typeof value === 'number') text += showSize(value, language);
    else if (!forms) text += show(value, locale);
    else {
      const form = forms[`=${value}`] ?? forms[plurals(language)(String(value))] ?? forms.other ?? `{${name}}`;
      text += fill(form, label, params, language, locale);
    }
  }
  return text;
}
