import type { StandardSchemaV1 } from '@standard-schema/spec';
import type * as z from 'zod';
import { abandon, type Data, isPlainObject } from './values.js';

/*
 * Zod's `~standard.validate` tries a synchronous parse, drops the first promise that it meets, and starts again. Its
 * `safeParseAsync` always gives a promise, and leaves the second of two failing refinements unhandled. No documented
 * call runs each check once and stays synchronous where it can, so this file alone reaches into `_zod`.
 */

type Schema = z.ZodType;
type Payload = z.core.ParsePayload;
type Callback = (...args: unknown[]) => unknown;

/** A result that also has, beside any issues, as much of the output as could be made. */
export interface ZodOutcome {
  readonly value: unknown;
  readonly issues?: readonly z.core.$ZodIssue[];
}

/** Whether it is a schema of Zod 4 or of `zod/mini`, from any copy of the package. */
export function isZod(schema: StandardSchemaV1): schema is Schema {
  const { _zod, safeParse } = schema as Partial<Schema>;
  return typeof _zod?.run === 'function' && typeof safeParse === 'function';
}

/** A transform of `zod/mini` asks whether the parse is async right after its callback, and must be told the truth. */
let gavePromise = false;

class ParseContext {
  /** Never `false`, which would forbid promises. */
  get async(): true | undefined {
    return gavePromise || undefined;
  }
}

function watch(holder: Data, key: string): void {
  const callback = holder[key] as Callback;
  holder[key] = (...args: unknown[]) => {
    const result = callback(...args);
    gavePromise = result instanceof Promise;
    return result instanceof Promise ? abandon(result) : result;
  };
}

interface Part {
  readonly _zod: Data & { readonly def: Data };
}

const isPart = (value: unknown): value is Part => typeof value === 'object' && value !== null && '_zod' in value;

function partsOf({ _zod: inner }: Part): unknown[] {
  const { def } = inner;
  // Reading a default would call its function.
  const held = Object.keys(def).map((key) => (key === 'defaultValue' ? undefined : def[key]));
  const shape = isPlainObject(def.shape) ? Object.values(def.shape) : [];
  return [...held.flat(), ...shape, def.type === 'lazy' && inner.innerType];
}

const watched = new WeakSet<object>();

/** Waits for the first parse that reaches a schema, because a recursive one may make new parts without end. */
function onFirstRun({ _zod: inner }: Part, act: () => void): void {
  const run = inner.run as Callback;
  inner.run = (...args: unknown[]) => {
    inner.run = run;
    act();
    return run(...args);
  };
}

/** Marks the promises of a schema's callbacks as handled. Whoever awaits one still gets its rejection. */
function watchAll(part: unknown): void {
  if (!isPart(part) || watched.has(part)) return;
  watched.add(part);
  const { def } = part._zod;
  if (def.check === 'custom') watch(part._zod, 'check');
  if (def.type === 'transform') watch(def, 'transform');
  const watchParts = () => partsOf(part).forEach(watchAll);
  if (def.type === 'lazy' || def.type === 'object') onFirstRun(part, watchParts);
  else watchParts();
}

const reporters = new WeakMap<Schema, Schema>();

/** A twin that takes a finished parse for its input, so that the schema's own copy of Zod words the issues. */
function reporterOf(schema: Schema): Schema {
  const known = reporters.get(schema);
  if (known) return known;
  const twin = schema.clone(schema._zod.def);
  twin._zod.run = ({ value }) => value as Payload;
  reporters.set(schema, twin);
  return twin;
}

/** `error` words the issues for which the schema has no message of its own. */
export function validateZod(schema: Schema, input: unknown, error?: () => string): ZodOutcome | Promise<ZodOutcome> {
  watchAll(schema);
  const finish = (parsed: Payload): ZodOutcome =>
    parsed.issues.length === 0
      ? { value: parsed.value }
      : { value: parsed.value, issues: reporterOf(schema).safeParse(parsed, { error }).error?.issues };
  const parsed = schema._zod.run({ value: input, issues: [] }, new ParseContext());
  return parsed instanceof Promise ? parsed.then(finish) : finish(parsed);
}
