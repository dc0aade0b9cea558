import type { ChoiceList, ChoiceLoader, LoaderScope } from '../plan/choices.js';
import type { GroupNode } from '../plan/nodes.js';
import type { Cell, LeafCell } from './cell.js';

/** The path of a field in the plan, which all its rows share. */
export function planPath(cell: Cell): string {
  return cell.parent ? `${planPath(cell.parent)}.${cell.node.name}` : cell.node.name;
}

const sentChoices = (cell: Cell): LeafCell[] => {
  if (!cell.sent || cell.node.loaders.length === 0) return [];
  return cell.kind === 'field' ? [cell] : cell.children.flatMap(sentChoices);
};

/** The keys that were posted for each field whose choices are loaded. None where a filter could make others of them. */
function postedKeys(roots: readonly Cell[]): Map<string, Set<string> | undefined> {
  const posted = new Map<string, Set<string> | undefined>();
  for (const cell of roots.flatMap(sentChoices)) {
    const { type, filters, fallback } = cell.node;
    const path = planPath(cell);
    const keys = filters.length > 0 || fallback !== undefined ? undefined : (posted.get(path) ?? new Set<string>());
    posted.set(path, keys);
    for (const raw of [cell.raw].flat()) keys?.add(type.format(raw, 'en'));
    keys?.delete('');
  }
  return posted;
}

const NOTHING: ChoiceList = { all: [], byKey: new Map() };

/** The choices loaded for one form, by the path of their field in the plan. */
export class ChoiceStore {
  readonly #whole = new Map<string, ChoiceList>();
  /** Only those that were posted. They do for checking, but not for a page. */
  readonly #found = new Map<string, ChoiceList>();
  readonly #coming = new Map<string, ChoiceList | Promise<ChoiceList>>();

  get isWhole(): boolean {
    return [...this.#found.keys()].every((path) => this.#whole.has(path));
  }

  get(path: string): ChoiceList | undefined {
    return this.#whole.get(path) ?? this.#found.get(path);
  }

  set(path: string, list: ChoiceList): ChoiceList {
    this.#whole.set(path, list);
    return list;
  }

  /** Drops those of one field and of all below it. */
  forget(keys: readonly string[]): void {
    const prefix = `.${keys.join('.')}.`;
    for (const lists of [this.#whole, this.#found]) {
      for (const path of lists.keys()) if (`${path}.`.startsWith(prefix)) lists.delete(path);
    }
  }

  /** Fetches what is not there yet, side by side. Given the input, it fetches only the posted choices where it can. */
  async load({ loaders }: Pick<GroupNode, 'loaders'>, scope: LoaderScope, input?: readonly Cell[]): Promise<void> {
    const posted = input && postedKeys(input);
    const fetch = async (path: string, load: ChoiceLoader): Promise<void> => {
      const keys = posted && (posted.has(path) ? posted.get(path) : new Set<string>());
      if (!load.find || !keys) this.set(path, await load(scope));
      else this.#found.set(path, keys.size === 0 ? NOTHING : await load.find(scope, [...keys]));
    };
    const missing = loaders.filter(([path, load]) => !load.isDependent && !this.#whole.has(path));
    await Promise.all(missing.map(([path, load]) => fetch(path, load)));
  }

  /** Fetches one list, unless it is there or on its way. */
  async loadOne(key: string, load: () => ChoiceList | Promise<ChoiceList>): Promise<void> {
    if (this.#whole.has(key)) return;
    const coming = this.#coming.get(key) ?? load();
    this.#coming.set(key, coming);
    try {
      this.set(key, await coming);
    } finally {
      this.#coming.delete(key);
    }
  }
}
