import type validator from 'validator';
import modules from './checks.cjs';

type Checks = typeof validator;
type CheckName = { [Name in keyof Checks]: Name extends `is${string}` ? Name : never }[keyof Checks];

// Imported up front, these modules take about as long to load as the rest of the package.
function check<Name extends CheckName>(name: Name): Checks[Name] {
  let loaded: ((...args: unknown[]) => boolean) | undefined;
  return ((...args: unknown[]): boolean => {
    loaded ??= modules[name]?.().default as NonNullable<typeof loaded>;
    return loaded(...args);
  }) as Checks[Name];
}

function locales<Locale>(name: CheckName): () => readonly Locale[] {
  let loaded: readonly Locale[] | undefined;
  return () => (loaded ??= modules[name]?.().locales as Locale[]);
}

export const isBase64 = check('isBase64');
export const isCountryCode = check('isISO31661Alpha2');
export const isCreditCard = check('isCreditCard');
export const isEan = check('isEAN');
export const isEmail = check('isEmail');
export const isFqdn = check('isFQDN');
export const isIban = check('isIBAN');
export const isIp = check('isIP');
export const isIsbn = check('isISBN');
export const isLuhnNumber = check('isLuhnNumber');
export const isMobilePhone = check('isMobilePhone');
export const isPostalCode = check('isPostalCode');
export const isSlug = check('isSlug');
export const isUrl = check('isURL');
export const isUuid = check('isUUID');

export const phoneLocales = locales<validator.MobilePhoneLocale>('isMobilePhone');
export const postalLocales = locales<validator.PostalCodeLocale>('isPostalCode');
