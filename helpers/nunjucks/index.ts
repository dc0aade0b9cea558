import { DefinitionError, Field } from '../../src/view/index.js';
import { createHelpers } from '../html/create.js';
import { isKeywords } from '../html/keywords.js';
import type { ThemeOptions } from '../html/theme.js';

/** What is used of a Nunjucks `Environment`. */
export interface NunjucksEnvironment {
  addGlobal(name: string, value: unknown): unknown;
  getFilter(name: string): (html: string) => unknown;
}

/**
 * Adds every view helper to your own Nunjucks environment, as a global whose result needs no `| safe`.
 * `form` is called `renderForm`, since a variable of that name would hide it.
 */
export function registerHelpers(environment: NunjucksEnvironment, options: ThemeOptions = {}): void {
  if (typeof environment?.addGlobal !== 'function') {
    throw new DefinitionError('registerHelpers() needs an environment, such as nunjucks.configure() gives.');
  }
  const { form, ...others } = createHelpers(options);
  const markSafe = environment.getFilter('safe');
  // An empty SafeString would be true in {% if %}.
  const safe = (html: unknown): unknown => (typeof html === 'string' && html !== '' ? markSafe(html) : html);

  /** A macro, or the body of `{% call %}`, is given a field, or else the parts of one, which are HTML. */
  const adapted = (macro: unknown): unknown =>
    typeof macro !== 'function'
      ? macro
      : (given: object) =>
          String(
            macro(
              given instanceof Field
                ? given
                : Object.fromEntries(Object.entries(given).map(([name, part]) => [name, safe(part)])),
            ),
          );

  const argument = (given: unknown): unknown =>
    isKeywords(given) ? { ...given, caller: adapted(given.caller) } : adapted(given);

  for (const [name, helper] of Object.entries({ renderForm: form, ...others })) {
    const call = helper as (...args: unknown[]) => string;
    environment.addGlobal(name, (...args: unknown[]) => safe(call(...args.map(argument))));
  }
}
