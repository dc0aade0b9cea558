declare const loaders: {
  domPurify(): typeof import('dompurify', { with: { 'resolution-mode': 'import' }}).default;
  encoding(): typeof import('@exodus/bytes/encoding.js');
  fileType(): typeof import('file-type/core');
  jsdomOfNext(): typeof import('jsdom');
  htmlParser(): typeof import('htmlparser2');
};

export = loaders;
