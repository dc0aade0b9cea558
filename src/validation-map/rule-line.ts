import { DefinitionError } from '../support/mistake.js';
import { readNumber } from '../support/number.js';
import type { Data } from '../support/values.js';
import { isUnsafeName } from '../support/values.js';

/** `Between(min=18, max=120): You must be 18 or older`, taken apart. */
export interface RuleLine {
  readonly name: string;
  readonly options: Data | undefined;
  /** What follows the colon: a message, or the value of `default`. */
  readonly text: string;
}

const NAME = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*/uy;
const COLON = /[:：]/y;
/** Word processors turn straight quotes into these. A straight one is doubled to stand for itself. */
const QUOTED = /"(?:[^"]|"")*"|'(?:[^']|'')*'|[“„][^“”]*[”“]|‘[^’]*’/y;
const BARE = /[^,()[\]="'“„‘][^,()[\]=]*/y;
const WORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

function unquoted(quoted: string): string {
  const mark = quoted[0] as string;
  return quoted.slice(1, -1).replaceAll(mark + mark, mark);
}

/** The text inside quotes, if that is all there is. */
export function quotedText(text: string): string | undefined {
  QUOTED.lastIndex = 0;
  return QUOTED.exec(text)?.[0] === text ? unquoted(text) : undefined;
}

/** A value without quotes. Digits that a number would lose, as in 007, stay text. */
export function literal(text: string): unknown {
  const word = text.toLowerCase();
  if (WORDS.has(word)) return WORDS.get(word);
  const number = /^0\d/.test(text) ? undefined : readNumber(text.replace('−', '-'));
  return number !== undefined && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text;
}

class Reader {
  #at = 0;

  constructor(private readonly line: string) {}

  get rest(): string {
    return this.line.slice(this.#at).trim();
  }

  take(pattern: RegExp): string | undefined {
    while (/\s/.test(this.line.charAt(this.#at))) this.#at++;
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.line)?.[0];
    this.#at += found?.length ?? 0;
    return found;
  }

  fail(expected: string): never {
    const found = this.rest === '' ? 'the line ends' : `found "${this.rest.slice(0, 30)}"`;
    throw new DefinitionError(`Expected ${expected}, but ${found}.`);
  }

  /** Reads items with commas between them, up to the closing mark. */
  items(close: RegExp, mark: string, read: () => void): void {
    while (!this.take(close)) {
      read();
      if (this.take(/,/y)) continue;
      if (this.take(close)) return;
      this.fail(`a comma or "${mark}" (put text with commas, brackets or = in quotes)`);
    }
  }

  scalar(): unknown {
    const quoted = this.take(QUOTED);
    if (quoted !== undefined) return unquoted(quoted);
    return literal(this.take(BARE)?.trim() ?? this.fail('a value, with both of its quotes if it has any'));
  }

  value(): unknown {
    if (!this.take(/\[/y)) return this.scalar();
    const list: unknown[] = [];
    this.items(/]/y, ']', () => list.push(this.scalar()));
    return list;
  }

  options(): Data {
    const options: Data = {};
    this.items(/\)/y, ')', () => {
      const key = this.take(/[a-z_]\w*(?=\s*=)/iy) ?? this.fail('an option with its name, such as min=1.5');
      if (isUnsafeName(key)) throw new DefinitionError(`No rule has the option "${key}". Remove it.`);
      if (Object.hasOwn(options, key)) throw new DefinitionError(`The option "${key}" is given twice. Remove one.`);
      this.take(/=/y);
      options[key] = this.value();
    });
    return options;
  }
}

export function readRuleLine(line: string): RuleLine {
  const reader = new Reader(line);
  const name =
    reader.take(NAME) ?? reader.fail('a [field], a rule such as "required: Enter your name", or a # comment');
  const options = reader.take(/\(/y) ? reader.options() : undefined;
  if (!reader.take(COLON) && reader.rest !== '') reader.fail(`a colon between the rule "${name}" and its message`);
  return { name, options, text: reader.rest };
}
