import type { StandardSchemaV1 } from '@standard-schema/spec';
import { abandon, type Data, sameData } from './values.js';

/*
 * Zod 3 too drops the first promise of a synchronous parse and starts again, and has no parse that is async only where
 * it must be. So the second parse is handed what the first has started.
 */

interface Context {
  addIssue(issue: unknown): void;
  readonly path: unknown;
}
type Effect = (value: unknown, context: Context) => unknown;

interface Part {
  _parse(input: unknown): unknown;
  readonly _def: Data & { readonly effect?: Data };
  readonly shape?: Data;
}

interface Started {
  readonly effect: Effect;
  readonly value: unknown;
  readonly result: Promise<unknown>;
  readonly issues: readonly unknown[];
}

const started = new Set<Started>();
/** What the synchronous parse that is under way has started. */
let trial: Started[] | undefined;

function resumable(effect: Effect): Effect {
  return (value, context) => {
    const report = (issues: readonly unknown[], result: unknown): unknown => {
      for (const issue of issues) context.addIssue(issue);
      return result;
    };
    if (trial) {
      const issues: unknown[] = [];
      const result = effect(value, { addIssue: (issue) => issues.push(issue), path: context.path });
      if (!(result instanceof Promise)) return report(issues, result);
      trial.push({ effect, value, result: abandon(result), issues });
      return result;
    }
    const known = [...started].find((each) => each.effect === effect && sameData(each.value, value));
    if (!known) return effect(value, context);
    started.delete(known);
    return known.result.then((result) => report(known.issues, result));
  };
}

const isPart = (value: unknown): value is Part => typeof (value as Partial<Part> | undefined)?._parse === 'function';
const watched = new WeakSet<Part>();

/** Looks at the parts of a schema only when a parse reaches it, because a recursive one may make them without end. */
function watch<T>(part: T): T {
  if (!isPart(part) || watched.has(part)) return part;
  watched.add(part);
  const { _def: def, _parse: parse } = part;
  const { effect, getter } = def;
  const key = effect?.type;
  if (effect && (key === 'refinement' || key === 'transform')) effect[key] = resumable(effect[key] as Effect);
  if (typeof getter === 'function') def.getter = () => watch(getter());
  let isOpened = false;
  part._parse = (input) => {
    if (!isOpened) for (const inner of [...Object.values(def).flat(), ...Object.values(part.shape ?? {})]) watch(inner);
    isOpened = true;
    const result = parse.call(part, input);
    return result instanceof Promise ? abandon(result) : result;
  };
  return part;
}

export const isZod3 = (schema: StandardSchemaV1): boolean => schema['~standard'].vendor === 'zod' && isPart(schema);

export function validateZod3<T>(schema: StandardSchemaV1<unknown, T>, value: unknown) {
  const outer = trial;
  const own: Started[] = [];
  trial = own;
  try {
    const outcome = watch(schema)['~standard'].validate(value);
    if (!(outcome instanceof Promise)) return outcome;
    for (const each of own) started.add(each);
    // A verdict must not outlive its validation.
    return outcome.finally(() => {
      for (const each of own) started.delete(each);
    });
  } finally {
    trial = outer;
  }
}
