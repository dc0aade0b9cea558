import type { PlanNode } from '../input-filter/plan/nodes.js';
import { type Traits, traitsFor } from './traits.js';

/** What the fields of one page share that differ only in which rows they are in. */
export class Kin {
  readonly traits: Traits;
  /** The last likeness that one of them was found to have, and so all of them. */
  likeness: object | undefined = undefined;
  readonly #below: Kin[] = [];

  constructor(node: PlanNode) {
    this.traits = traitsFor(node);
  }

  /** That of their children at a position. All rows are at 0. */
  below(position: number, node: PlanNode): Kin {
    this.#below[position] ??= new Kin(node);
    return this.#below[position];
  }
}
