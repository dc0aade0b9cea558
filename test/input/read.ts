import { FormElementManager } from 'fieldloom';
import { standardPresets } from 'fieldloom/presets';
import { describe, expect, it } from 'vitest';

export const forms = new FormElementManager({ presets: standardPresets });

export const formWith = (spec: object, options?: object): any =>
  forms.create({ elements: [{ name: 'x', ...spec }] } as any, options);

export const fails = (key: string) => ({ errors: [key] });

export const outcomeOf = (result: any): any =>
  result.valid ? result.data.x : { errors: result.errors.map(({ key }: any) => key) };

/** Gives what one field makes of each text that a person types into a page. */
export function typingInto(spec: object, locale?: string): (text: string) => Promise<any> {
  const form = formWith(spec, { locale });
  return async (x) => outcomeOf(await form.setData(new URLSearchParams({ x })).validate());
}

export const typed = (spec: object, text: string, locale?: string): Promise<any> => typingInto(spec, locale)(text);

/** A field, and each outcome followed by the texts that give it. */
export type Row = [spec: object, outcomes: [expected: unknown, ...texts: string[]][], locale?: string];

export function table(rows: Row[]): void {
  describe.each(rows)('%j', (spec, outcomes, locale) => {
    it.each(outcomes)('gives %j', async (expected, ...texts) => {
      const got = await Promise.all(texts.map(async (text) => [text, await typed(spec, text, locale)]));
      expect(got).toEqual(texts.map((text) => [text, expected]));
    });
  });
}
