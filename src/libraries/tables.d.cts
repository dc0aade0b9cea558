declare const tables: {
  banks(): typeof import('ibantools', { with: { 'resolution-mode': 'import' }});
  cards(): typeof import('credit-card-type');
  phones(): typeof import('libphonenumber-js/max');
  postCodes(): typeof import('postal-code-checker');
};

export = tables;
