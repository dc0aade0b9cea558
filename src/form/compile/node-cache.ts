import type { PlanNode } from '../../input-filter/plan/nodes.js';
import { isPlainObject, sameData } from '../../support/values.js';

const VERSIONS = 8;
const FIELDS = 5000;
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

interface Entry {
  readonly key: unknown;
  readonly node: PlanNode;
}

/** Compiled fields by the content of their specs, so that `init` can run for each request and compile nothing. */
export class NodeCache {
  readonly #byForm = new Map<string, Map<string, Entry[]>>();
  #size = 0;

  find(form: string, path: string, key: unknown): PlanNode | undefined {
    const entries = this.#byForm.get(form)?.get(path);
    return entries?.find((entry) => sameData(entry.key, key))?.node;
  }

  keep(form: string, path: string, given: unknown, node: PlanNode): void {
    const key = snapshot(given, 0);
    if (key === UNFIT) return;
    // Names may come from data, so the memory is bounded.
    if (this.#size >= FIELDS) {
      this.#byForm.clear();
      this.#size = 0;
    }
    const byPath = this.#byForm.get(form) ?? new Map<string, Entry[]>();
    this.#byForm.set(form, byPath);
    if (!byPath.has(path)) this.#size++;
    byPath.set(path, [{ key, node }, ...(byPath.get(path) ?? []).slice(0, VERSIONS - 1)]);
  }
}
