// CommonJS, because a literal require() in a function is lazy and synchronous, and bundlers follow it.
module.exports = {
  isBase64: () => require('validator/lib/isBase64.js'),
  isISO31661Alpha2: () => require('validator/lib/isISO31661Alpha2.js'),
  isCreditCard: () => require('validator/lib/isCreditCard.js'),
  isEAN: () => require('validator/lib/isEAN.js'),
  isEmail: () => require('validator/lib/isEmail.js'),
  isFQDN: () => require('validator/lib/isFQDN.js'),
  isIBAN: () => require('validator/lib/isIBAN.js'),
  isIP: () => require('validator/lib/isIP.js'),
  isISBN: () => require('validator/lib/isISBN.js'),
  isLuhnNumber: () => require('validator/lib/isLuhnNumber.js'),
  isMobilePhone: () => require('validator/lib/isMobilePhone.js'),
  isPostalCode: () => require('validator/lib/isPostalCode.js'),
  isSlug: () => require('validator/lib/isSlug.js'),
  isURL: () => require('validator/lib/isURL.js'),
  isUUID: () => require('validator/lib/isUUID.js'),
};
