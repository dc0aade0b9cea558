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

/** Whether a condition holds whatever a row contains. It reads the SQL, since raw fragments can nest built ones. */
export function constrainsNothing(db: Connection, test: Test): boolean {
  const compiled = sql`${test}`.compile(db);
  const outer: Group[] = [];
  let group = new Group();
  let parameters = 0;
  for (const [token] of compiled.sql.matchAll(TOKEN)) {
    if (token === '(') {
      outer.push(group);
      group = new Group();
    } else if (token === ')') {
      const word = group.close();
      group = outer.pop() ?? new Group();
      group.add(word);
    } else if (token === '?' || token.startsWith('$')) {
      const value = compiled.parameters[token === '?' ? parameters++ : Number(token.slice(1)) - 1];
      group.add(typeof value === 'boolean' || typeof value === 'number' ? String(value) : '?');
    } else group.add(token.toLowerCase());
  }
  return group.close() === 'true';
}
