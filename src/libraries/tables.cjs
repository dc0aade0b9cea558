// CommonJS, because a literal require() in a function is lazy and synchronous, and bundlers follow it.
module.exports = {
  banks: () => require('ibantools'),
  cards: () => require('credit-card-type'),
  // Only the full metadata tells a mobile number from a landline.
  phones: () => require('libphonenumber-js/max'),
  postCodes: () => require('postal-code-checker'),
};
