const TOKEN = /\\.|\[(?:\\.|[^\]\\])*\]|./gs;
const CLASS_ATOM = String.raw`\\[pPu]\{[^}]*\}|\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\c.|\\.|.`;
const CLASS_ITEM = new RegExp(`(${CLASS_ATOM})(?:-(${CLASS_ATOM}))?`, 'gsu');

/** Syntax that the u flag reads differently, or that can see the gap inside a surrogate pair. */
const FLAG_DEPENDENT = /\\[pPB]|\\u[{d-fD-F]|[\ud800-\uffff]|\(\?<[=!]/;

const tokensOf = (source: string): string[] => source.match(TOKEN) ?? [];

function compiles(source: string, flags: string): boolean {
  try {
    return Boolean(new RegExp(source, flags));
  } catch {
    return false;
  }
}

function hasTopLevelChoice(tokens: readonly string[]): boolean {
  let depth = 0;
  return tokens.some((token) => {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    return token === '|' && depth === 0;
  });
}

const matchesHalfAnEmoji = (token: string): boolean => /^\.$|^\[\^|\\[SWD]/.test(token);

/** Without the u flag `.` takes half an emoji. That is harmless only in an open run with a firm end. */
function meansTheSameInUnicode(source: string): boolean {
  if (FLAG_DEPENDENT.test(source) || !compiles(source, 'u')) return false;
  const tokens = tokensOf(source);
  if (source.includes('(?!') && (tokens[0] !== '^' || hasTopLevelChoice(tokens))) return false;
  return tokens.every((token, index) => {
    if (!matchesHalfAnEmoji(token)) return true;
    const [repeat = '', next = '$', after = ''] = tokens.slice(index + 1, index + 4);
    return /^[*+]$/.test(repeat) && !matchesHalfAnEmoji(next) && !/^[()|?]$/.test(next) && !/^[?*{]$/.test(after);
  });
}

/** The pattern as JSON Schema reads it (the u flag and no other), if it means the same there. */
export function schemaPattern({ source, flags }: RegExp): string | undefined {
  const telling = flags.replace(/[dg]/g, '');
  return telling === 'u' || (telling === '' && meansTheSameInUnicode(source)) ? source : undefined;
}

/** The v flag reserves brackets, hyphens and doubled punctuation inside a class. */
function escapeClass(token: string): string {
  const start = token.startsWith('[^') ? 2 : 1;
  const body = token.slice(start, -1);
  const escaped = (atom: string): string =>
    /^[()[{}/|^-]$/.test(atom) || (/^[&!#$%*+,.:;<=>?@`~]$/.test(atom) && body.includes(atom + atom))
      ? `\\${atom}`
      : atom;
  const items = body.replace(CLASS_ITEM, (_, from: string, to: string | undefined) =>
    to === undefined ? escaped(from) : `${escaped(from)}-${escaped(to)}`,
  );
  return `${token.slice(0, start)}${items}]`;
}

/** The pattern as an HTML attribute reads it (anchored, with the v flag), if it can mean the same there. */
export function htmlPattern(pattern: RegExp): string | undefined {
  const source = schemaPattern(pattern);
  if (source === undefined) return undefined;
  const tokens = tokensOf(source).map((token) => (token[0] === '[' ? escapeClass(token) : token));
  const anchored = tokens[0] === '^' && tokens.at(-1) === '$' && !hasTopLevelChoice(tokens);
  const whole = anchored ? tokens.slice(1, -1).join('') : `[\\s\\S]*(?:${tokens.join('')})[\\s\\S]*`;
  return compiles(whole, 'v') ? whole : undefined;
}
