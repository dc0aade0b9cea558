/** A programmer's mistake in a definition. Whoever knows the form and the field adds them as it passes. */
export class DefinitionError extends Error {
  override name = 'DefinitionError';
}

function distance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const replace = (previous[j] as number) + (a[i] === b[j] ? 0 : 1);
      row.push(Math.min(replace, (previous[j + 1] as number) + 1, (row[j] as number) + 1));
    }
    previous = row;
  }
  return previous[b.length] as number;
}

const bare = (name: string): string => name.slice(0, 64).toLowerCase().replace(/[_-]/g, '');

/** The sentence that follows "unknown name": the nearest spelling, or else the names to choose from. */
export function suggestion(name: string, known: Iterable<string>): string {
  const names = [...known];
  const wanted = bare(name);
  let best: string | undefined;
  let least = Math.max(2, wanted.length / 3) + 0.5;
  for (const candidate of names) {
    const spelt = bare(candidate);
    const extendsIt = wanted.length > 2 && spelt.length > 2 && (spelt.includes(wanted) || wanted.includes(spelt));
    const cost = Math.min(distance(wanted, spelt), extendsIt ? 2.25 : Infinity);
    if (cost < least) [best, least] = [candidate, cost];
  }
  if (best !== undefined) return `Did you mean "${best}"?`;
  if (names.length === 0) return 'There are none to choose from.';
  return `Choose from: ${names.slice(0, 30).join(', ')}${names.length > 30 ? ', …' : '.'}`;
}

/** Whether a name is so close to a known one that it cannot be meant as another. */
export function isMisspelling(name: string, known: readonly string[]): boolean {
  const allowed = name.length > 8 ? 2 : 0;
  return !known.includes(name) && known.some((candidate) => distance(bare(name), bare(candidate)) <= allowed);
}

export function unknownName(what: string, name: string, known: Iterable<string>): DefinitionError {
  return new DefinitionError(`Unknown ${what} "${name}". ${suggestion(name, known)}`);
}

export function checkKeys(what: string, object: object, known: readonly string[]): void {
  for (const key of Object.keys(object)) if (!known.includes(key)) throw unknownName(what, key, known);
}

/** Adds the line of a validation map, if the work is for a rule from one, to the mistakes that it throws. */
export function atLine<T>(line: number | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (line !== undefined && error instanceof DefinitionError) {
      error.message = `Validation map, line ${line}: ${error.message}`;
    }
    throw error;
  }
}
