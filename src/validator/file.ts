import * as z from 'zod';
import { type Issue, issue } from '../support/issue.js';
import { unknownName } from '../support/mistake.js';
import { toList } from '../support/values.js';
import { type Check, defineValidator, type ValidatorDefinition } from './define.js';
import { imageTypes, measureImage } from './file-image.js';
import { extensionsOf, knownTypes, matchesType, sniff } from './file-sniff.js';

type Fault = Issue | undefined;

const isFile = (value: unknown): value is File => value instanceof File;

function allFiles(check: (files: readonly File[]) => Fault | Promise<Fault>): Check {
  return (value) => {
    const files = toList(value);
    return files.every(isFile) ? check(files) : issue('fileExpected');
  };
}

const eachFile = (check: (file: File) => Fault): Check => allFiles((files) => files.map(check).find(Boolean));

/** One file at a time, so that no more than one is in memory. */
function eachContent(check: (file: File) => Promise<Fault>): Check {
  return allFiles(async (files) => {
    for (const file of files) {
      const fault = await check(file);
      if (fault) return fault;
    }
    return undefined;
  });
}

function outside(amount: number, min = 0, max = Infinity, [tooLow, tooHigh]: readonly [string, string]): Fault {
  if (amount < min) return issue(tooLow, { min });
  return amount > max ? issue(tooHigh, { max }) : undefined;
}

const bound = () => z.int().min(0).optional();
const isOrdered = (min = 0, max = Infinity): boolean => min <= max;
const isSet = (options: object): boolean => Object.values(options).some((value) => value !== undefined);

const range = z
  .strictObject({ min: bound(), max: bound() })
  .refine(isSet, 'Give min, max or both')
  .refine(({ min, max }) => isOrdered(min, max), 'min must not be greater than max');

function rangeValidator(keys: readonly [string, string], amounts: (files: readonly File[]) => number[]) {
  return defineValidator({
    options: range,
    messages: ['fileExpected', ...keys],
    create: ({ min, max }) =>
      allFiles((files) =>
        amounts(files)
          .map((amount) => outside(amount, min, max, keys))
          .find(Boolean),
      ),
  });
}

const FileSize = rangeValidator(['fileSizeTooSmall', 'fileSizeTooBig'], (files) => files.map((file) => file.size));

const FilesSize = rangeValidator(['filesSizeTooSmall', 'filesSizeTooBig'], (files) => [
  files.reduce((sum, file) => sum + file.size, 0),
]);

const FileCount = rangeValidator(['fileCountTooFew', 'fileCountTooMany'], (files) => [files.length]);

const extension = z
  .string()
  .regex(/^\.?[^\s.,/\\*][^\s,/\\*]*$/, 'Write one extension in each item, such as "pdf"')
  .transform((text) => text.toLowerCase().replace(/^\.?/, '.'));

const FileExtension = defineValidator({
  options: z.strictObject({ extensions: z.array(extension).min(1) }),
  messages: ['fileExpected', 'fileExtensionNotAllowed'],
  constraints: ({ extensions }) => ({ accept: extensions.join(',') }),
  create: ({ extensions }) =>
    eachFile((file) => {
      const name = file.name.toLowerCase();
      return extensions.some((end) => name.endsWith(end))
        ? undefined
        : issue('fileExtensionNotAllowed', { extensions });
    }),
});

const mediaType = z
  .string()
  .toLowerCase()
  .regex(/^[a-z]+\/(?:\*|[\w.+-]+)$/, 'Write one media type in each item, such as "application/pdf" or "image/*"');

/** A type that no content can have would refuse every file. */
function checkDetectable(patterns: readonly string[]): void {
  const known = knownTypes();
  const unknown = patterns.find((pattern) => !known.some((type) => matchesType(type, pattern)));
  if (unknown !== undefined) throw unknownName('FileType type', unknown, known);
}

const FileType = defineValidator({
  options: z.strictObject({ types: z.array(mediaType).min(1) }),
  messages: ['fileExpected', 'fileTypeNotAllowed', 'fileUnreadable'],
  async: () => true,
  // Text under any name is plain text, which no list of extensions can say.
  constraints: ({ types }) =>
    types.some((type) => ['text/plain', 'text/*', 'application/*', 'application/octet-stream'].includes(type))
      ? undefined
      : { accept: [...types, ...types.flatMap(extensionsOf)].join(',') },
  create: ({ types }) => {
    checkDetectable(types);
    return eachContent(async (file) => {
      const found = await sniff(file);
      if (!found) return issue('fileUnreadable');
      if (found.types.some((type) => types.some((pattern) => matchesType(type, pattern)))) return undefined;
      return issue('fileTypeNotAllowed', { types });
    });
  },
});

const IsImage = defineValidator({
  messages: ['fileExpected', 'fileNotImage'],
  async: () => true,
  constraints: () => ({ accept: imageTypes.join(',') }),
  create: () => eachContent(async (file) => ((await measureImage(file)) ? undefined : issue('fileNotImage'))),
});

const WIDTH_KEYS = ['imageSizeTooNarrow', 'imageSizeTooWide'] as const;
const HEIGHT_KEYS = ['imageSizeTooShort', 'imageSizeTooTall'] as const;

const ImageSize = defineValidator({
  options: z
    .strictObject({ minWidth: bound(), maxWidth: bound(), minHeight: bound(), maxHeight: bound() })
    .refine(isSet, 'Give at least one of minWidth, maxWidth, minHeight and maxHeight')
    .refine(
      (size) => isOrdered(size.minWidth, size.maxWidth) && isOrdered(size.minHeight, size.maxHeight),
      'A minimum must not be greater than its maximum',
    ),
  messages: ['fileExpected', 'fileNotImage', ...WIDTH_KEYS, ...HEIGHT_KEYS],
  async: () => true,
  create: ({ minWidth, maxWidth, minHeight, maxHeight }) =>
    eachContent(async (file) => {
      const size = await measureImage(file);
      if (!size) return issue('fileNotImage');
      return (
        outside(size.width, minWidth, maxWidth, WIDTH_KEYS) ?? outside(size.height, minHeight, maxHeight, HEIGHT_KEYS)
      );
    }),
});

/** The validators for uploads. Each takes one `File` or a list of them. */
export const fileValidators: Record<string, ValidatorDefinition> = {
  FileSize,
  FilesSize,
  FileCount,
  FileExtension,
  FileType,
  IsImage,
  ImageSize,
};
