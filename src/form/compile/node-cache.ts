import type { Source } from '../../input-filter/plan/compile.js';
import type { GroupNode, PlanNode } from '../../input-filter/plan/nodes.js';
import type { FieldSpec } from '../define/spec.js';
import { fits, type Imprint, imprintOf } from './imprint.js';

const VERSIONS = 8;
const FIELDS = 5000;

/** Values by the place of their field, and by the content of what they were made from. */
class ByContent<Value> {
  readonly #byForm = new Map<string, Map<string, { readonly imprint: Imprint; readonly value: Value }[]>>();
  #size = 0;

  find(form: string, path: string, key: unknown): Value | undefined {
    for (const { imprint, value } of this.#byForm.get(form)?.get(path) ?? []) if (fits(key, imprint)) return value;
    return undefined;
  }

  /** Says whether it could. */
  keep(form: string, path: string, key: unknown, value: Value): boolean {
    const imprint = imprintOf(key);
    if (!imprint) return false;
    // Names may come from data, so the memory is bounded.
    if (this.#size >= FIELDS) {
      this.#byForm.clear();
      this.#size = 0;
    }
    const byPath = this.#byForm.get(form) ?? new Map();
    this.#byForm.set(form, byPath);
    if (!byPath.has(path)) this.#size++;
    byPath.set(path, [{ imprint, value }, ...(byPath.get(path) ?? []).slice(0, VERSIONS - 1)]);
    return true;
  }
}

/** A group's own spec, resolved, and the last groups that were compiled from it. */
export interface Head {
  readonly source: Source & { readonly spec: FieldSpec };
  groups: readonly GroupNode[];
}

/** What has been compiled, by the content of its specs, so that `init` can run for each request and compile nothing. */
export class NodeCache {
  readonly heads = new ByContent<Head>();
  readonly #fields = new ByContent<PlanNode>();
  /** The nodes that hold nothing of one request's. */
  readonly #shared = new WeakSet<PlanNode>();

  find(form: string, path: string, key: unknown): PlanNode | undefined {
    return this.#fields.find(form, path, key);
  }

  keep(form: string, path: string, key: unknown, node: PlanNode): void {
    if (this.#fields.keep(form, path, key, node)) this.#shared.add(node);
  }

  /** The group that has these very children, or else a new one. */
  groupOf(head: Head, children: readonly PlanNode[], compile: () => GroupNode): GroupNode {
    const isSame = (group: GroupNode): boolean =>
      group.children.length === children.length && group.children.every((child, index) => child === children[index]);
    const known = head.groups.find(isSame);
    if (known) {
      this.#shared.add(known);
      return known;
    }
    const group = compile();
    if (children.every((child) => this.#shared.has(child)))
      head.groups = [group, ...head.groups.slice(0, VERSIONS - 1)];
    return group;
  }
}
