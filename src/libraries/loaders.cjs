// CommonJS, because a literal require() in a function is lazy and synchronous, and bundlers follow it.
module.exports = {
  domPurify: () => require('dompurify'),
  encoding: () => require('@exodus/bytes/encoding.js'),
  // Turbopack cannot require the main entry, which adds only functions for paths and Node streams.
  fileType: () => require('file-type/core'),
  htmlParser: () => require('htmlparser2'),
};
