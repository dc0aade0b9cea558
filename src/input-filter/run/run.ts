import type { Messages } from '../../messages/messages.js';
import type { Author } from '../../request/submission.js';
import type { Limits } from '../../support/limits.js';
import { DefinitionError } from '../../support/mistake.js';
import type { Context, ServiceLocator } from '../../support/rule.js';
import { abandon, type Data } from '../../support/values.js';
import type { ChoiceList, ChoiceLoader, LoaderScope } from '../plan/choices.js';
import type { GroupNode } from '../plan/nodes.js';
import { basisOf } from './basis.js';
import type { Cell, LeafCell } from './cell.js';
import { ChoiceStore, planPath } from './choice-store.js';
import type { Seen } from './edit/seen.js';
import type { Pace } from './pace.js';

/** What stays the same for all runs of one application. */
export interface Runtime {
  readonly limits: Limits;
  readonly messages: Messages;
  readonly services: ServiceLocator;
}

/** What one request brings to a plan, and what its passes note down. */
export class Run {
  /** The locale in which values are written. It differs from `locale` for values that come from code. */
  valueLocale: string;
  author: Author = 'person';
  /** Whether a promise from a rule is the programmer's mistake. */
  sync = true;
  /** Whether a caller that takes a promise would rather have an answer at once, however long that takes. */
  prefersSync = false;
  /** Whether the input is stopped before any rule sees it. */
  isRefused = false;
  hasBound = false;
  hasPostedRows = false;
  /** Set where the checks may give way to the event loop. */
  pace: Pace | undefined = undefined;
  /** Whether the input came from our own markup, where an untouched control still posts its default. */
  fromPage = false;
  /** Whether the input is what a browser made of a page, ours or not. */
  fromBrowser = false;
  /** Whether the bound object is a stored one: its identifier has a value. */
  hasRecord = false;
  /** Where the record's digests start from, if two editors' changes to it are merged. */
  recordSlot: number | undefined = undefined;
  /** The digests of what the page showed, if it posted any. */
  seen: Seen | undefined = undefined;
  /** Whether one field is being checked for the browser, and nothing will be written. */
  probing = false;
  /** On a run that only finds out which slow filters another will need: the fields that have them. */
  scouted: LeafCell[] | undefined = undefined;
  /** What such filters have made of their input ahead of time, by the keys of its field. */
  filtered: Map<string, (readonly [input: unknown, output: unknown])[]> | undefined = undefined;
  /** The field whose choices a button has asked for anew. */
  refreshed: Cell | undefined = undefined;
  failed = false;
  button: string | null = null;
  cache: Map<unknown, unknown> | undefined = undefined;
  #choices: ChoiceStore | undefined;

  constructor(
    readonly runtime: Runtime,
    /** Names the form in a programmer's error. */
    readonly title: string,
    readonly locale: string,
    readonly context: Context,
    choices?: ChoiceStore,
  ) {
    this.#choices = choices;
    this.valueLocale = locale;
  }

  /** A run like this one, that converts nothing and notes the fields with slow filters. */
  scout(): Run {
    this.#choices ??= new ChoiceStore();
    const scout = new Run(this.runtime, this.title, this.locale, this.context, this.#choices);
    scout.valueLocale = this.valueLocale;
    scout.scouted = [];
    return scout;
  }

  /** Whether long work may pause for other requests. */
  get mayGiveWay(): boolean {
    return !this.sync && !this.prefersSync;
  }

  get hasAllChoices(): boolean {
    return this.#choices?.isWhole !== false;
  }

  /** Fetches the choices that are not there yet. Given the decoded input, only such as checking that needs. */
  load(plan: Pick<GroupNode, 'loaders'>, input?: readonly Cell[]): Promise<void> {
    this.#choices ??= new ChoiceStore();
    return this.#choices.load(plan, this.#scope(), input);
  }

  /** Fetches those that follow a field's siblings, once for all rows in which those have the same values. */
  loadFor(cell: LeafCell, load: ChoiceLoader): Promise<void> {
    this.#choices ??= new ChoiceStore();
    return this.#choices.loadOne(storeKey(cell), () => load(this.#scope(cell)));
  }

  choices(cell: LeafCell, load: ChoiceLoader): ChoiceList {
    this.#choices ??= new ChoiceStore();
    const key = storeKey(cell);
    const known = this.#choices.get(key);
    if (known) return known;
    const list = load(this.#scope(cell));
    if (!(list instanceof Promise)) return this.#choices.set(key, list);
    abandon(list);
    throw new Error(
      `${this.title}, field "${planPath(cell).slice(1)}": its choices load asynchronously. ` +
        'Await load(), validate() or handle() first.',
    );
  }

  #scope(cell?: LeafCell): LoaderScope {
    const data = cell?.node.hasDependents ? onlyThese(basisOf(cell).data, cell.title) : onlyThese({}, this.title);
    return { context: this.context, locale: this.locale, services: this.runtime.services, data };
  }
}

const storeKey = (cell: LeafCell): string =>
  cell.node.hasDependents ? `${planPath(cell)}.${basisOf(cell).key}` : planPath(cell);

/** A sibling that `dependsOn` leaves out would read as blank, and its changes would go unseen. */
function onlyThese(values: Data, title: string): Data {
  return new Proxy(values, {
    get(target, name) {
      if (typeof name === 'symbol' || name in target || name === 'then' || name === 'toJSON')
        return Reflect.get(target, name);
      throw new DefinitionError(`${title}: valueOptions reads data.${name}. Add "${name}" to options.dependsOn.`);
    },
  });
}
