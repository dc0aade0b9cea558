declare const tables: {
  banks(): typeof import('ibantools', { with: { 'resolution-mode': 'import' }});
  cards(): typeof import('credit-card-type');
  phones(): typeof import('libphonenumber-js/core');
  phonePlans(): import('libphonenumber-js/core').MetadataJson;
  postCodes(): typeof import('postal-code-checker');
};

export = tables;
