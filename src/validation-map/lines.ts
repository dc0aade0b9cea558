import { Buffer } from 'node:buffer';
import { evidentCharset, utf8 } from '../request/charset.js';
import { atLine, DefinitionError } from '../support/mistake.js';

const LINE_END = /\r\n|[\r\n\u0085\u2028\u2029]/;
const LONGEST_LINE = 100_000;
const NOT_UNICODE = 'This is not UTF-8 or UTF-16 text. Save the file as UTF-8, and pass its bytes.';

function decode(bytes: Buffer): string {
  const charset = evidentCharset(bytes, utf8);
  // What cannot be read is kept as a replacement character, so that its line can be named.
  return charset?.decode(bytes) ?? new TextDecoder(charset?.name).decode(bytes);
}

/** The lines of a map, trimmed. An old code page is refused, since nothing says which one it is. */
export function linesOf(source: string | Uint8Array): string[] {
  if (typeof source !== 'string' && !(source instanceof Uint8Array)) {
    throw new DefinitionError('parseValidationMap() takes the text or the bytes of a map, as from await readFile().');
  }
  const text = typeof source === 'string' ? source : decode(Buffer.from(source));
  // DOS editors end a file with Ctrl-Z.
  const lines = (text.endsWith('\x1a') ? text.slice(0, -1) : text).split(LINE_END);
  return lines.map((line, index) =>
    atLine(index + 1, () => {
      if (line.includes('\0') || line.includes('\ufffd')) throw new DefinitionError(NOT_UNICODE);
      if (line.length > LONGEST_LINE) throw new DefinitionError(`Keep a line to ${LONGEST_LINE} characters.`);
      return line.trim();
    }),
  );
}
