import base64 from 'validator/lib/isBase64.js';
import bic from 'validator/lib/isBIC.js';
import creditCard from 'validator/lib/isCreditCard.js';
import ean from 'validator/lib/isEAN.js';
import email from 'validator/lib/isEmail.js';
import fqdn from 'validator/lib/isFQDN.js';
import iban, { locales as ibanLocales } from 'validator/lib/isIBAN.js';
import ip from 'validator/lib/isIP.js';
import isbn from 'validator/lib/isISBN.js';
import countryCode from 'validator/lib/isISO31661Alpha2.js';
import mobilePhone, { locales as phoneLocales } from 'validator/lib/isMobilePhone.js';
import postalCode, { locales as postalLocales } from 'validator/lib/isPostalCode.js';
import slug from 'validator/lib/isSlug.js';
import url from 'validator/lib/isURL.js';
import uuid from 'validator/lib/isUUID.js';

// These are CommonJS modules: Node hands over their exports object, and bundlers the function itself.
const check = <F>(imported: { default: F }): F => imported.default ?? (imported as F);

export const isBase64 = check(base64);
export const isBic = check(bic);
export const isCountryCode = check(countryCode);
export const isCreditCard = check(creditCard);
export const isEan = check(ean);
export const isEmail = check(email);
export const isFqdn = check(fqdn);
export const isIban = check(iban);
export const isIp = check(ip);
export const isIsbn = check(isbn);
export const isMobilePhone = check(mobilePhone);
export const isPostalCode = check(postalCode);
export const isSlug = check(slug);
export const isUrl = check(url);
export const isUuid = check(uuid);
export { ibanLocales, phoneLocales, postalLocales };
