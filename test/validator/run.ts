import { FormElementManager } from 'fieldloom';
import { describe, expect, it } from 'vitest';

export const forms = new FormElementManager();

/** An input filter whose field `subject` hands any value, even an empty one, to its validators. */
export function filterWith(validators: unknown[], siblings: string[] = []): any {
  const others = Object.fromEntries(siblings.map((name) => [name, { type: 'any', required: false }]));
  const subject = { type: 'any', required: false, continueIfEmpty: true, validators };
  return forms.createInputFilter({ ...others, subject } as any);
}

/** Each error as `key`, or as `key@path` when it lies below the field. */
export const keysOf = (result: any): string[] =>
  result.valid ? [] : result.errors.map(({ key, path }: any) => key + path.replace(/^subject/, '').replace('.', '@'));

export function errorsOf(validator: unknown, value: unknown, siblings: object = {}): string[] {
  return keysOf(filterWith([validator], Object.keys(siblings)).validateSync({ ...siblings, subject: value }));
}

/** One use of a validator: the values it accepts under `valid`, and those it refuses under the errors they give. */
export type Row = [name: string, options: object, outcomes: Record<string, unknown[]>];

export function table(rows: Row[]): void {
  describe.each(rows)('%s %j', (name, options, outcomes) => {
    const cases = Object.entries(outcomes).flatMap(([keys, values]) => values.map((value) => ({ keys, value })));
    it.each(cases)('$value gives $keys', ({ keys, value }) => {
      expect(errorsOf({ name, options }, value)).toEqual(keys === 'valid' ? [] : keys.split(' '));
    });
  });
}
