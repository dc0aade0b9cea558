import { sql } from 'kysely';
import type { Connection, Test } from './connection.js';

// As numbers, "and" is the least of its parts, "or" the greatest, and "not" what is left of 1.
const [NEVER, DEPENDS, ALWAYS] = [0, 0.5, 1];

const TOKEN = /'(?:[^']|'')*'|"(?:[^"]|"")*"|\$\d+|\w+|\S/g;

/** A subquery of one table whose `where` came to nothing, and which so gives every row. */
const UNNARROWED = '(all)';
const COMBINING = new Set(['join', 'group', 'having', 'union', 'intersect', 'except']);
const AFTER_WHERE = new Set(['order', 'limit', 'offset', 'fetch', 'for']);

/** Kysely makes `1 = 1` of eb.and([]) and eb.and({ id: undefined }), and `1 = 0` of eb.or([]). */
function truthOfTerm(words: readonly string[]): number {
  const start = words.findIndex((word) => word !== 'not');
  const text = words
    .slice(start)
    .join(' ')
    .replace(/ (?:is|=) true$/, '');
  const [, left, right] = /^(\d+) = (\d+)$/.exec(text) ?? [];
  let truth = DEPENDS;
  if (left !== undefined) truth = left === right ? ALWAYS : NEVER;
  else if (text === 'true' || text === '1' || text.endsWith(' not in ()')) truth = ALWAYS;
  else if (text === 'false' || text.endsWith(' in ()')) truth = NEVER;
  else if (text === `exists ${UNNARROWED}`) truth = ALWAYS;
  else if (text.endsWith(` in ${UNNARROWED}`)) truth = words.at(-3) === 'not' ? DEPENDS : ALWAYS;
  return start % 2 === 1 ? ALWAYS - truth : truth;
}

/** What stands between two brackets, as far as it has been read. */
class Group {
  words: string[] = [];
  isEmpty = true;
  isQuery = false;
  #clause: 'before' | 'where' | 'after' = 'before';
  #isCombined = false;
  #all = ALWAYS;
  #any = NEVER;

  add(word: string): void {
    this.isEmpty = false;
    if (word === 'select') this.isQuery = true;
    if (this.isQuery && !this.#isInWhere(word)) return;
    this.#take(word);
  }

  #isInWhere(word: string): boolean {
    this.#isCombined ||= COMBINING.has(word);
    if (word === 'where') this.#clause = 'where';
    else if (this.#clause === 'where' && AFTER_WHERE.has(word)) this.#clause = 'after';
    return this.#clause === 'where' && word !== 'where';
  }

  #take(word: string): void {
    if (word !== 'and' && word !== 'or') return void this.words.push(word);
    this.#all = Math.min(this.#all, truthOfTerm(this.words));
    this.words = [];
    if (word === 'or') [this.#any, this.#all] = [Math.max(this.#any, this.#all), ALWAYS];
  }

  /** The one word that the group amounts to. */
  close(): string {
    if (this.isEmpty) return '()';
    this.#take('or');
    if (this.isQuery) return this.#any === ALWAYS && !this.#isCombined ? UNNARROWED : '(…)';
    return this.#any === DEPENDS ? '(…)' : String(this.#any === ALWAYS);
  }
}

/** What stands between `case` and `end`. It amounts to a constant if each result that can be reached is that one. */
class Case {
  #part = new Group();
  #keyword = 'case';
  #hasOperand = false;
  #condition = '(…)';
  #isSettled = false;
  readonly #results = new Set<string>();

  add(word: string): void {
    if (word !== 'when' && word !== 'then' && word !== 'else') return void this.#part.add(word);
    this.#endPart();
    this.#keyword = word;
    if (word === 'else') this.#condition = 'true';
  }

  #endPart(): void {
    const word = this.#part.close();
    this.#part = new Group();
    if (this.#keyword === 'case') this.#hasOperand = word !== '()';
    else if (this.#keyword === 'when') this.#condition = this.#hasOperand ? '(…)' : word;
    else if (!this.#isSettled && this.#condition !== 'false') {
      this.#results.add(word);
      this.#isSettled = this.#condition === 'true';
    }
  }

  close(): string {
    this.#endPart();
    const [only = '(…)'] = this.#results;
    return this.#isSettled && this.#results.size === 1 ? only : '(…)';
  }
}

/** Whether a condition holds whatever a row contains. It reads the SQL, since raw fragments can nest built ones. */
export function constrainsNothing(db: Connection, test: Test): boolean {
  const compiled = sql`${test}`.compile(db);
  const outer: (Group | Case)[] = [];
  let group: Group | Case = new Group();
  let parameters = 0;
  for (const [token] of compiled.sql.toLowerCase().matchAll(TOKEN)) {
    if (token === '(' || token === 'case') {
      outer.push(group);
      group = token === '(' ? new Group() : new Case();
    } else if (token === ')' || (token === 'end' && group instanceof Case)) {
      const word: string = group.close();
      group = outer.pop() ?? new Group();
      group.add(word);
    } else if (token === '?' || token.startsWith('$')) {
      const value = compiled.parameters[token === '?' ? parameters++ : Number(token.slice(1)) - 1];
      group.add(typeof value === 'boolean' || typeof value === 'number' ? String(value) : '?');
    } else group.add(token);
  }
  return group.close() === 'true';
}
