import type { NamedValidator } from '../input-filter/plan/rules.js';
import type { Catalogue } from '../messages/messages.js';
import { DefinitionError } from '../support/mistake.js';
import { type Data, sameData } from '../support/values.js';

export const isPurifier = (rule: NamedValidator): boolean => rule.name.toLowerCase() === 'htmlpurifier';

export function isSameRule(a: NamedValidator, b: NamedValidator): boolean {
  const sameOption = (key: string): boolean => sameData(a.options?.[key], b.options?.[key]);
  return a.name.toLowerCase() === b.name.toLowerCase() && Object.keys({ ...a.options, ...b.options }).every(sameOption);
}

/** Later settings win. Wording merges by key, and a later `message` replaces all that came before. */
export function mergeRules({ messages, ...earlier }: NamedValidator, later: NamedValidator): NamedValidator {
  if (messages === undefined || later.message !== undefined) return { ...earlier, ...later };
  return { ...earlier, ...later, messages: { ...messages, ...later.messages } };
}

/** Lays wording over a rule's own. One that has none takes its field's anyway. */
export function reworded(rule: NamedValidator, messages: Catalogue | undefined): NamedValidator {
  return messages && (rule.message ?? rule.messages) ? mergeRules(rule, { name: rule.name, messages }) : rule;
}

/** A rule repeated with equal options runs once, in its first place and with its last settings. */
export function appendRule(rules: NamedValidator[], rule: NamedValidator): void {
  const at = rules.findIndex((known) => isSameRule(known, rule));
  const known = rules[at];
  if (!known) rules.push(rule);
  else if (!isPurifier(rule)) rules[at] = mergeRules(known, rule);
  else {
    // The purifier takes its last place, so that it sees what the filters in between have done.
    rules.splice(at, 1);
    rules.push(mergeRules(known, rule));
  }
}

/** Throws for an entry that leads back to itself, by its name or inside a rule made of rules. */
export function checkCircles(registry: string, entries: Readonly<Data>): void {
  const sound = new Set<string>();
  function visit(spec: unknown, trail: readonly string[], isEntry: boolean): void {
    const { name, options }: { name?: unknown; options?: Data } =
      typeof spec === 'string' ? { name: spec } : { ...(spec as Data) };
    for (const inner of [options?.validator, options?.validators].flat(2)) if (inner) visit(inner, trail, false);
    // An entry that has its plugin's own name gives that plugin defaults.
    if (typeof name !== 'string' || sound.has(name) || (isEntry && name === trail.at(-1))) return;
    if (trail.includes(name)) {
      const circle = [...trail, name].join(' -> ');
      throw new DefinitionError(`Presets: the ${registry} ${circle} go in a circle. Make one of them name a plugin.`);
    }
    if (!Object.hasOwn(entries, name)) return;
    visit(entries[name], [...trail, name], true);
    sound.add(name);
  }
  for (const name of Object.keys(entries)) visit(name, [], false);
}
