/** Wording for uploads and their validators. */
export const uploadMessages = {
  fileExpected: '{label} must be an uploaded file',
  fileUnreadable: '{label} could not be read. Upload it again.',
  fileExpired: 'The file for {label} is no longer kept. Choose it again.',
  /** The checkbox beside a file that a field has already. */
  removeFile: 'Remove {name}',
  fileSizeTooSmall: '{label} must be at least {min, bytes}',
  fileSizeTooBig: '{label} is too large. Choose a file of at most {max, bytes}.',
  filesSizeTooSmall: '{label} must be at least {min, bytes} in all',
  filesSizeTooBig: '{label} must be at most {max, bytes} in all',
  fileCountTooFew: 'Choose at least {min, plural, one {# file} other {# files}} for {label}',
  fileCountTooMany: 'Choose at most {max, plural, one {# file} other {# files}} for {label}',
  fileExtensionNotAllowed: '{label} must have a name that ends in one of: {extensions}',
  fileTypeNotAllowed: '{label} must be a file of one of these types: {types}',
  fileNotImage: '{label} must be an image, such as a JPEG or PNG',
  imageSizeTooNarrow: '{label} must be at least {min, plural, one {# pixel} other {# pixels}} wide',
  imageSizeTooWide: '{label} must be at most {max, plural, one {# pixel} other {# pixels}} wide',
  imageSizeTooShort: '{label} must be at least {min, plural, one {# pixel} other {# pixels}} high',
  imageSizeTooTall: '{label} must be at most {max, plural, one {# pixel} other {# pixels}} high',
};
