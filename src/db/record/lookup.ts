import { nextTick } from 'node:process';
import { sql } from 'kysely';
import { builder, equals, toText } from '../condition.js';
import { type Connection, isPostgres, type Test, unlessMisfit } from '../connection.js';

/** The column that a rule looks in. */
export interface Source {
  readonly table: string;
  readonly field: string;
  readonly ignoreCase: boolean;
}

interface Question {
  readonly value: unknown;
  /** What else must hold of the record. */
  readonly tests: readonly Test[];
}

const QUESTIONS_AT_ONCE = 1000;
/** Under SQLite's limit of 32,766. */
const PARAMETERS_AT_ONCE = 30_000;
/** SQLite takes a pattern of 50,000 bytes, and one letter may need 14 of them. */
const LONGEST_PATTERN = 3500;

/** A GLOB pattern for a text in any letter case. SQLite's own lower() knows only A to Z. */
function anyCase(text: string): string {
  return text.replace(/[*?[]|\p{L}/gu, (character) => {
    const forms = [character, character.toLowerCase(), character.toUpperCase()];
    return `[${[...new Set(forms)].filter((form) => [...form].length === 1).join('')}]`;
  });
}

function matches(db: Connection, { field, ignoreCase }: Source, value: unknown): Test {
  if (!ignoreCase) return equals(db, field, value);
  const text = toText(value);
  const needsPattern = !isPostgres(db) && /[^\0-\x7f]/.test(text) && text.length <= LONGEST_PATTERN;
  return needsPattern ? sql`${sql.ref(field)} glob ${anyCase(text)}` : sql`lower(${sql.ref(field)}) = lower(${text})`;
}

/** Gathers what one rule asks during one validation, and answers it in one query at a time. */
export class Lookup {
  #open: { questions: Question[]; found: Promise<Set<Question>> } | undefined;
  #last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly db: Connection,
    private readonly source: Source,
  ) {}

  async exists(question: Question): Promise<boolean> {
    if (!this.#open) {
      const questions: Question[] = [];
      const found = this.#last
        // A tick that is queued from a promise waits for every rule that can go on without I/O.
        .then(() => new Promise((resolve) => nextTick(resolve)))
        .then(() => {
          this.#open = undefined;
          return this.#answer(questions);
        });
      this.#open = { questions, found };
      this.#last = found.catch(() => {});
    }
    this.#open.questions.push(question);
    return (await this.#open.found).has(question);
  }

  async #answer(questions: readonly Question[]): Promise<Set<Question>> {
    const found = new Set<Question>();
    for (const batch of this.#batches(questions)) {
      const answered = await unlessMisfit(this.db, () => this.#ask(batch));
      for (const question of answered ?? (await this.#askFitting(batch))) found.add(question);
    }
    return found;
  }

  *#batches(questions: readonly Question[]): Generator<Question[]> {
    let batch: Question[] = [];
    let parameters = 0;
    for (const question of questions) {
      const { tests } = question;
      const own = 1 + (tests.length > 0 ? sql`${builder.and(tests)}`.compile(this.db).parameters.length : 0);
      if (batch.length === QUESTIONS_AT_ONCE || (batch.length > 0 && parameters + own > PARAMETERS_AT_ONCE)) {
        yield batch;
        [batch, parameters] = [[], 0];
      }
      batch.push(question);
      parameters += own;
    }
    yield batch;
  }

  /** The database compares each value, since only it knows the column's type and collation. */
  async #ask(questions: readonly Question[], fits: (value: unknown) => boolean = () => true): Promise<Question[]> {
    const { db, source } = this;
    const rows = questions.map(({ value, tests }, index) => {
      const test = builder.and([fits(value) ? matches(db, source, value) : builder.or([]), ...tests]);
      return sql`(${sql.lit(index)}, exists ${db.selectFrom(source.table).select(sql`1`.as('one')).where(test)})`;
    });
    const query = sql<{ at: number }>`select column1 as at from (values ${sql.join(rows)}) as asked where column2`;
    return (await query.execute(db)).rows.map(({ at }) => questions[Number(at)] as Question);
  }

  /** One value that PostgreSQL cannot compare fails the whole query, so this first finds those that exist as text. */
  async #askFitting(questions: readonly Question[]): Promise<Question[]> {
    const { table, field } = this.source;
    const asText = sql<string>`cast(${sql.ref(field)} as text)`;
    const texts = questions.map(({ value }) => toText(value));
    const query = this.db
      .selectFrom(table)
      .select(asText.as('text'))
      .distinct()
      .where(sql<boolean>`${asText} = any(${texts})`);
    const stored = new Set(questions.length > 1 ? (await query.execute()).map((row) => row.text) : []);
    // Asked even if none is left, so that a mistake in the rule's own condition still throws.
    return this.#ask(questions, (value) => stored.has(toText(value)));
  }
}
