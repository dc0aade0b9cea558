import type { PlanNode } from '../../input-filter/plan.js';
import { isPlainObject, sameData } from '../../support/values.js';

const VERSIONS = 8;
const NAMES = 5000;
const DEPTH = 12;
const UNFIT = Symbol('unfit');

/** A copy that later changes cannot reach, or `UNFIT` if the spec holds records, which must stay their request's. */
function snapshot(value: unknown, depth: number): unknown {
  if (value instanceof Date) return new Date(value);
  if (value instanceof Set || value instanceof Map) return UNFIT;
  const isList = Array.isArray(value);
  if (!isList && (!isPlainObject(value) || '~standard' in value)) return value;
  if (depth > DEPTH || ('value' in value && typeof value.value === 'object' && value.value !== null)) return UNFIT;
  const entries = Object.entries(value).map(([key, item]) => [key, snapshot(item, depth + 1)] as const);
  if (entries.some(([, item]) => item === UNFIT)) return UNFIT;
  return isList ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** Compiled fields by the content of their specs, so that `init` can run for each request and compile nothing. */
export class NodeCache {
  readonly #byPath = new Map<string, { readonly key: unknown; readonly node: PlanNode }[]>();

  find(path: string, key: unknown): PlanNode | undefined {
    return this.#byPath.get(path)?.find((entry) => sameData(entry.key, key))?.node;
  }

  keep(path: string, given: unknown, node: PlanNode): void {
    const key = snapshot(given, 0);
    if (key === UNFIT) return;
    if (this.#byPath.size >= NAMES) this.#byPath.clear();
    this.#byPath.set(path, [{ key, node }, ...(this.#byPath.get(path) ?? []).slice(0, VERSIONS - 1)]);
  }
}
