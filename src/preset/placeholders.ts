import type { Placeholders } from '../input-filter/spec.js';
import { DefinitionError, suggestion } from '../support/mistake.js';
import { copyData } from '../support/values.js';

const WHOLE = /^:[a-z_]\w*$/i;
// Not after a word (`H:i`, `md:flex`) nor in a pattern's `(?:` or `[:`. A doubled colon stands for a literal one.
const INSIDE = /(?<![\w?[\\:\])])(:?)(:[a-z_]\w*)/gi;

/** Copies a preset entry with its placeholders filled in. A value that is one placeholder keeps its type. */
export function fillPlaceholders<T>(entry: T, placeholders: Placeholders): T {
  const lookUp = (name: string): unknown => {
    if (Object.hasOwn(placeholders, name)) return placeholders[name as `:${string}`];
    const hint = suggestion(name, Object.keys(placeholders));
    throw new DefinitionError(`The placeholder "${name}" has no value. ${hint} Give it one in "placeholders".`);
  };
  return copyData(entry, (value) => {
    if (typeof value !== 'string') return value;
    if (WHOLE.test(value)) return lookUp(value);
    return value.replace(INSIDE, (_, escaped: string, name: string) => (escaped ? name : String(lookUp(name))));
  });
}
