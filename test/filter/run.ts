import { FormElementManager } from 'fieldloom';
import { describe, expect, it } from 'vitest';

export const forms = new FormElementManager();

/** A function that takes any value through the filters. It gives the result, or `{ refused: key }`. */
export function filtering(filters: unknown[], manager = forms): (value: unknown, options?: object) => any {
  const filter: any = manager.createInputFilter({ subject: { type: 'any', required: false, filters } } as any);
  return (subject, options) => {
    const result = filter.validateSync({ subject }, options);
    return result.valid ? result.data.subject : { refused: result.errors[0].key };
  };
}

/** One use of a filter: the values it changes, as pairs, and those it leaves alone. */
export type Row = [name: string, options: object, changed: [unknown, unknown][], unchanged?: unknown[]];

export function table(rows: Row[]): void {
  describe.each(rows)('%s %j', (name, options, changed, unchanged = []) => {
    it.each([...changed, ...unchanged.map((value) => [value, value])])('%j gives %j', (value, expected) => {
      expect(filtering([{ name, options }])(value)).toEqual(expected);
    });
  });
}
