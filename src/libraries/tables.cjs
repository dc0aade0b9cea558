// CommonJS, because a literal require() in a function is lazy and synchronous, and bundlers follow it.
module.exports = {
  banks: () => require('ibantools'),
  cards: () => require('credit-card-type'),
  phones: () => require('libphonenumber-js/core'),
  // Only the full metadata tells a mobile number from a landline.
  phonePlans: () => require('libphonenumber-js/max/metadata'),
  postCodes: () => require('postal-code-checker'),
};
