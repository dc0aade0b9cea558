import { type Data, isPlainObject } from '../../src/view/index.js';
import { buttonsOn } from './buttons.js';
import { enter, misfit } from './enter.js';
import { fieldsOf, titleOf } from './fields.js';
import { fieldsIn, find, inUse, isPart, type Part, rowsOf, type Target, whole } from './find.js';
import type { Page } from './page.js';
import { listed, refusal } from './text.js';

const DATE = /^(?<year>\d{4,})-(?<month>\d\d)-(?<day>\d\d)$/;

const contents = (...targets: Target[]): string => listed(targets.flatMap(fieldsIn).map(titleOf));

function isDateInParts(part: Part): boolean {
  const keys = new Set(fieldsIn(part).map(({ keys }) => keys.at(-1)));
  return keys.size === 3 && ['day', 'month', 'year'].every((key) => keys.has(key));
}

function dateParts(title: string, value: unknown): Data {
  if (value === null || value === '') return { day: '', month: '', year: '' };
  const parts = typeof value === 'string' ? DATE.exec(value)?.groups : undefined;
  if (!parts) throw misfit(title, 'a date such as 2030-12-31, or { day, month, year }', value);
  return parts;
}

class Filler {
  /** What could mean several fields waits for the other values, which may choose among them. */
  readonly #waiting: (() => void)[] = [];

  constructor(private readonly page: Page) {}

  fill(values: Data): void {
    this.#group(whole(fieldsOf(this.page)), values, undefined);
    for (const settle of this.#waiting) settle();
  }

  #group(part: Part, values: Data, title: string | undefined): void {
    for (const [key, value] of Object.entries(values)) {
      if (value === undefined) continue;
      const found = find(part, key, isPlainObject(value));
      if (found.length === 0) {
        const buttons = title ? '' : ` Its buttons: ${buttonsOn(this.page)}.`;
        throw refusal(`${title ?? 'the page'} has no field "${key}". Its fields: ${contents(part)}.${buttons}`);
      }
      this.#oneOf(found, value, title ? `"${key}" in ${title}` : `"${key}"`);
    }
  }

  #oneOf(found: readonly Target[], value: unknown, title: string): void {
    if (found.length === 1) {
      this.#target(found[0] as Target, value, title);
      return;
    }
    this.#waiting.push(() => {
      const [target, ...others] = inUse(this.page, found);
      if (target && others.length === 0) return this.#target(target, value, title);
      throw refusal(
        `${title} could be several fields. Give a path, or name the group around it: ${contents(...found)}.`,
      );
    });
  }

  #target(target: Target, value: unknown, title: string): void {
    if (!isPart(target)) enter(this.page, target, value);
    else if (isPlainObject(value)) this.#group(target, value, title);
    else if (!Array.isArray(value) && isDateInParts(target)) this.#group(target, dateParts(title, value), title);
    else this.#rows(target, value, title);
  }

  #rows(part: Part, values: unknown, title: string): void {
    const rows = rowsOf(part);
    if (!rows) throw misfit(title, `an object of values for ${contents(part)}`, values);
    if (!Array.isArray(values)) throw misfit(title, 'a list of rows', values);
    for (const [index, value] of values.entries()) {
      const row = rows[index];
      if (!row) {
        throw refusal(
          `${title} was given ${values.length} rows, and the page shows ${rows.length}. ` +
            `Add one first. The buttons: ${buttonsOn(this.page)}.`,
        );
      }
      if (value !== undefined) this.#oneOf(row, value, `row ${index + 1} of ${title}`);
    }
  }
}

export const fill = (page: Page, values: Data): void => new Filler(page).fill(values);
