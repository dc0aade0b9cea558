/** Wording for requests that cannot be read, or that pass a limit. */
export const requestMessages = {
  bodyTooLarge: 'Send less text: the limit is {max} bytes',
  tooManyFields: 'Send fewer values: the limit is {max}',
  tooDeep: 'Nest the data less deeply: the limit is {max, plural, one {# level} other {# levels}}',
  tooManyRows: 'Send fewer rows: the limit is {max}',
  tooManyFiles: 'Send fewer files: the limit is {max}',
  uploadTooLarge: 'The file is too large. Choose one of at most {max} bytes.',
  uploadsTooLarge: 'The files are too large. Send at most {max} bytes in all.',
  bodyNotObject: 'Send the data as an object of names and values',
  bodyIncomplete: 'The request was cut off. Send it again.',
  jsonMalformed: 'The request is not valid JSON. Check it near line {line}, column {column}.',
  jsonDuplicateKey: 'The JSON has the same key twice in one object. Remove the one at line {line}, column {column}.',
  jsonNumberInexact: 'The JSON number at line {line}, column {column} cannot be read exactly. Send it as a string.',
  multipartMalformed: 'The request is not valid multipart/form-data. Check its boundary and the headers of its parts.',
  compressionMalformed: 'The request could not be decompressed. Check its Content-Encoding.',
  bodyUndecodable: 'The request is not valid {charset} text. Send it as UTF-8, or declare its charset.',
  nameUndecodable: 'A field name is not valid {charset} text. Send it as UTF-8, or declare its charset.',
  valueUndecodable: '{label} is not valid {charset} text. Send it as UTF-8, or declare its charset.',
  contentTypeUnsupported:
    'Send the request with a Content-Type of application/x-www-form-urlencoded, multipart/form-data or application/json',
  charsetUnsupported: 'The charset of the request is not supported. Send it as UTF-8.',
  compressionUnsupported: 'The Content-Encoding of the request is not supported. Use gzip, deflate, br or none.',
};
