/** A header of the form `value; name=parameter`. The value and the names are in lower case. */
export interface Header {
  readonly value: string;
  readonly parameters: ReadonlyMap<string, string>;
}

// Some clients escape a quote with a backslash. Browsers never do, so one before the last quote is a plain backslash.
const PARAMETER = /;[\s;]*(?:([^\s=;"]+)\s*(?:=\s*(?:"((?:\\"(?!$)|[^"])*)"\s*|([^;"]*)))?)?/y;

const NO_PARAMETERS: Header['parameters'] = new Map();

/** Unlike `trim`, it keeps 0xA0, which is the last byte of "à" in UTF-8. */
function trimmed(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
  return text.slice(0, end).trimStart();
}

/** Reads a Content-Type or Content-Disposition. Nothing when it is broken or gives a parameter two values. */
export function parseHeader(header: string): Header | undefined {
  const text = trimmed(header);
  const end = text.indexOf(';');
  if (end < 0) return { value: text.trim().toLowerCase(), parameters: NO_PARAMETERS };
  const value = text.slice(0, end);
  const parameters = new Map<string, string>();
  PARAMETER.lastIndex = value.length;
  while (PARAMETER.lastIndex < text.length) {
    const match = PARAMETER.exec(text);
    if (!match) return undefined;
    const name = match[1]?.toLowerCase();
    const parameter = match[2]?.replaceAll('\\"', '"') ?? (match[3] && trimmed(match[3]));
    if (name === undefined || parameter === undefined) continue;
    if ((parameters.get(name) ?? parameter) !== parameter) return undefined;
    parameters.set(name, parameter);
  }
  return { value: value.trim().toLowerCase(), parameters };
}
