// CommonJS, because a literal require() in a function is lazy and synchronous, and bundlers follow it.
module.exports = {
  domPurify: () => require('dompurify'),
  encoding: () => require('@exodus/bytes/encoding.js'),
  // Turbopack cannot require the main entry, which adds only functions for paths and Node streams.
  fileType: () => require('file-type/core'),
  // jsdom reads files beside its source, so it breaks in a bundle. Only Next can work this name out when it builds, and
  // Next keeps jsdom external and copies it to a standalone build.
  jsdomOfNext: () => require(process.env.NEXT_RUNTIME && 'jsdom'),
  htmlParser: () => require('htmlparser2'),
};
