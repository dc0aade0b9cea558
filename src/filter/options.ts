import * as z from 'zod';
import { suggestion } from '../support/mistake.js';

// Options that filters and validators have in common.

export const functionOption = <F>() => z.custom<F>((value) => typeof value === 'function', 'Give a function');

/** One of a library's names, with the nearest one in the error. The library loads only if a name is given. */
export const oneOf = (known: () => readonly string[]) =>
  z.string().refine((name) => known().includes(name), {
    error: ({ input }) => `"${input}" is not supported. ${suggestion(String(input), known())}`,
  });

function isKnownLocale(locale: string): boolean {
  try {
    return Intl.NumberFormat.supportedLocalesOf(locale).length > 0;
  } catch {
    return false;
  }
}

export const localeOption = z
  .string()
  .refine(isKnownLocale, 'Give a known language tag, such as "de" or "pt-BR"')
  .optional();

interface Pattern {
  readonly pattern: string | RegExp;
  readonly flags?: string | undefined;
}

export const patternShape = {
  pattern: z.union([z.string(), z.instanceof(RegExp)], 'Give a string or a RegExp'),
  flags: z.string().optional(),
};

export const compilePattern = ({ pattern, flags }: Pattern): RegExp => new RegExp(pattern, flags);

export function checkPattern(options: Pattern, context: z.RefinementCtx): void {
  try {
    compilePattern(options);
  } catch (error) {
    context.addIssue((error as SyntaxError).message);
  }
  // Delimiters, as PHP has them. A path such as "/docs/" has no anchor, class or escape.
  if (typeof options.pattern === 'string' && /^\/(?:[\^[\\].*|.*\$)\/[gimsuxy]*$/s.test(options.pattern)) {
    context.addIssue('Write the pattern without the slashes around it and its flags in "flags", or give a RegExp');
  }
}
