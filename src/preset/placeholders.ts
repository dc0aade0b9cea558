import type { Placeholders } from '../input-filter/plan/spec.js';
import { PLACEHOLDER_NAME } from '../input-filter/plan/spec.js';
import { DefinitionError, suggestion } from '../support/mistake.js';
import { copyData, own, toList } from '../support/values.js';

// Not after a word (`H:i`, `md:flex`) nor after a pattern's syntax (`(?:`, `+:`). A doubled colon is a literal one.
const INSIDE = /(?<![\w?*+[\\:\])}])(:?)(:[a-z_]\w*)/gi;

/** The names of the placeholders in preset entries. */
export function placeholdersIn(entries: unknown): string[] {
  const names: string[] = [];
  copyData(entries, (value) => {
    if (typeof value !== 'string') return;
    for (const [, escaped, name] of value.matchAll(INSIDE)) if (!escaped) names.push(name as string);
  });
  return names;
}

/** Copies a preset entry with its placeholders filled in. A value that is one placeholder keeps its type. */
export function fillPlaceholders<T>(entry: T, placeholders: Placeholders): T {
  const lookUp = (name: string): unknown => {
    const value = own(placeholders, name);
    if (value !== undefined) return value;
    const others = Object.keys(placeholders).filter((other) => other !== name);
    const hint = others.length === 0 ? '' : ` ${suggestion(name, others)}`;
    throw new DefinitionError(
      `The placeholder "${name}" has no value. Give it one in "placeholders", or write ":${name}" for the text.${hint}`,
    );
  };
  const asText = (name: string): string => {
    const value = lookUp(name);
    if (toList(value).every((item) => typeof item !== 'object' && typeof item !== 'function')) return String(value);
    throw new DefinitionError(`The placeholder "${name}" stands inside text. Give it text or a number.`);
  };
  return copyData(entry, (value) => {
    if (typeof value !== 'string') return value;
    if (PLACEHOLDER_NAME.test(value)) return lookUp(value);
    return value.replace(INSIDE, (_, escaped: string, name: string) => (escaped ? name : asText(name)));
  });
}
