import type { Issue } from '../../support/issue.js';
import { joinPath } from '../../support/values.js';
import type { PlanNode } from '../plan/nodes.js';
import type { Branch, ListCell, VariantCell } from './cell.js';
import type { Run } from './run.js';

/**
 * - `checked`: the value comes from the input, is validated and is written.
 * - `kept`: the bound value or the default stands.
 * - `unsent`: left out of a partial update.
 * - `unselected`: outside the validation group.
 * - `blank`: an untouched spare row, or an optional group left empty.
 */
type State = 'checked' | 'kept' | 'unsent' | 'unselected' | 'blank';

/**
 * A request makes a cell for every field, so they are made as V8 makes objects fastest: each class assigns all its
 * members in its own constructor. Initializers, and a constructor that leaves and branches share, are slower.
 */
export abstract class BaseCell<Node extends PlanNode> {
  declare node: Node;
  declare parent: Branch | undefined;
  /** The field's name, or the row's key. */
  declare key: string;
  declare run: Run;
  /** Whether anything arrived at or below it. */
  declare sent: boolean;
  declare raw: unknown;
  /** `undefined` when nothing is bound. */
  declare bound: unknown;
  /** In a row that is rebuilt because it has no identifier: the stored value that it showed. */
  declare former: unknown;
  declare state: State;
  /** A browser has sent back what it was shown, so the stored value stands. */
  declare untouched: boolean;
  /** Untouched, but someone else has changed the stored value since the page was rendered. */
  declare outdated: boolean;
  /** A row that the page showed, and someone else has removed since. */
  declare vanished: boolean;
  /** Switched off by its `when`. */
  declare off: boolean;
  /** Never taken from the input: read-only, an entity's identifier, or inside something that is. */
  declare locked: boolean;
  /** On a page of a long form that the visitor has not come to. It shows what is stored, whatever is posted. */
  declare unvisited: boolean;
  declare issues: Issue[] | undefined;
  /** What is written for no value. A schema that the fields were derived from may call for another. */
  declare nothing: unknown;

  get stored(): unknown {
    return this.bound === undefined ? this.former : this.bound;
  }

  /** The path in errors and data, where a variant is flat: `customer.name`. */
  get path(): string {
    const { parent } = this;
    if (!parent) return '';
    return this.variant ? parent.path : joinPath(parent.path, this.key);
  }

  /** The variant that it is one kind of. */
  get variant(): VariantCell | undefined {
    const { parent } = this;
    return parent?.kind === 'variant' && this.node.kind === 'fieldset' ? parent : undefined;
  }

  /** The collection that it is a row of. */
  get list(): ListCell | undefined {
    const { parent } = this;
    return parent?.kind === 'collection' ? parent : undefined;
  }

  /** Names it in a programmer's error. */
  get title(): string {
    return this.parent ? `${this.run.title}, field "${this.path}"` : this.run.title;
  }

  fail(issue: Issue): void {
    this.issues ??= [];
    this.issues.push(issue);
    this.run.failed = true;
  }
}
