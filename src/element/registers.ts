// The countries, languages, currencies and time zones that `Intl` knows, and their names.

import { isCountryCode } from '../libraries/validator.js';

export interface Register {
  /** Names one of its codes in a programmer's error. */
  readonly noun: string;
  /** Those in use today. */
  codes(): string[];
  /** The usual spelling of a code that `Intl` knows, in use or not. It may throw for any other text. */
  canonical(text: string): string | undefined;
  namesIn(locale: string): (code: string) => string;
}

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const pairs = (): string[] => LETTERS.flatMap((first) => LETTERS.map((second) => first + second));

function named(type: 'region' | 'language' | 'currency', spell: (text: string) => string | undefined) {
  let english: Intl.DisplayNames | undefined;
  return {
    canonical(text: string): string | undefined {
      english ??= new Intl.DisplayNames('en', { type, fallback: 'none' });
      const code = spell(text);
      return code !== undefined && english.of(code) !== undefined ? code : undefined;
    },
    namesIn(locale: string): (code: string) => string {
      const names = new Intl.DisplayNames([locale, 'en'], { type });
      return (code) => (type === 'currency' ? `${names.of(code)} (${code})` : (names.of(code) ?? code));
    },
  };
}

const upperCase = (text: string): string => text.toUpperCase();

const country: Register = {
  noun: 'ISO 3166 country code',
  // Kosovo has no code in the standard, and everyone uses this one. "UK" has a name too, but is no code.
  codes: () => pairs().filter((code) => code === 'XK' || isCountryCode(code)),
  ...named('region', (text) => new Intl.Locale('und', { region: text }).region),
};

const language: Register = {
  noun: 'language tag',
  codes: () => [...new Set(pairs().flatMap((pair) => language.canonical(pair)?.split('-', 1) ?? []))],
  ...named('language', (text) => Intl.getCanonicalLocales(text)[0]),
};

/** Withdrawn ones that some runtimes still list, and units of account. */
const NOT_MONEY = new Set(['ANG', 'BGN', 'CUC', 'HRK', 'SLL', 'XDR', 'XSU', 'ZWL']);

const currency: Register = {
  noun: 'ISO 4217 currency code',
  codes: () => Intl.supportedValuesOf('currency').filter((code) => !NOT_MONEY.has(code)),
  ...named('currency', upperCase),
};

/** `Intl` keeps a zone's first name for ever, in most runtimes. IANA, and people, have moved on. */
const RENAMED = new Map(
  Object.entries({
    'Africa/Asmera': 'Africa/Asmara',
    'America/Buenos_Aires': 'America/Argentina/Buenos_Aires',
    'America/Catamarca': 'America/Argentina/Catamarca',
    'America/Coral_Harbour': 'America/Atikokan',
    'America/Cordoba': 'America/Argentina/Cordoba',
    'America/Godthab': 'America/Nuuk',
    'America/Indianapolis': 'America/Indiana/Indianapolis',
    'America/Jujuy': 'America/Argentina/Jujuy',
    'America/Louisville': 'America/Kentucky/Louisville',
    'America/Mendoza': 'America/Argentina/Mendoza',
    'Asia/Calcutta': 'Asia/Kolkata',
    'Asia/Katmandu': 'Asia/Kathmandu',
    'Asia/Rangoon': 'Asia/Yangon',
    'Asia/Saigon': 'Asia/Ho_Chi_Minh',
    'Atlantic/Faeroe': 'Atlantic/Faroe',
    'Europe/Kiev': 'Europe/Kyiv',
    'Pacific/Enderbury': 'Pacific/Kanton',
    'Pacific/Ponape': 'Pacific/Pohnpei',
    'Pacific/Truk': 'Pacific/Chuuk',
  }),
);

const current = (zone: string): string => RENAMED.get(zone) ?? zone;

const timezone: Register = {
  noun: 'IANA time zone',
  codes: () => [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone').map(current)])],
  canonical: (timeZone) => current(new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone),
  // The city comes first, so that typing it in the select finds it.
  namesIn: (locale) => (timeZone) => {
    const city = timeZone.slice(timeZone.lastIndexOf('/') + 1).replaceAll('_', ' ');
    if (city === timeZone) return city;
    const format = new Intl.DateTimeFormat([locale, 'en'], { timeZone, timeZoneName: 'longGeneric' });
    return `${city} (${format.formatToParts().find(({ type }) => type === 'timeZoneName')?.value})`;
  },
};

export const registers = { country, language, currency, timezone };
