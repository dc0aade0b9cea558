import type { Messages } from '../../messages/messages.js';
import type { Author } from '../../request/submission.js';
import type { Limits } from '../../support/limits.js';
import type { Context, ServiceLocator } from '../../support/rule.js';
import type { ChoiceList, ChoiceLoader } from '../plan/choices.js';
import type { GroupNode } from '../plan/nodes.js';
import type { Seen } from './edit/digests.js';

/** What stays the same for all runs of one application. */
export interface Runtime {
  readonly limits: Limits;
  readonly messages: Messages;
  readonly services: ServiceLocator;
}

/** The choices loaded for one form, by the path of their field in the plan. */
export class ChoiceStore extends Map<string, ChoiceList> {
  /** Drops those of one field and of all below it. */
  forget(keys: readonly string[]): void {
    const prefix = `.${keys.join('.')}.`;
    for (const path of this.keys()) if (`${path}.`.startsWith(prefix)) this.delete(path);
  }
}

/** What one request brings to a plan, and what its passes note down. */
export class Run {
  /** The locale in which values are written. It differs from `locale` for values that come from code. */
  valueLocale: string;
  author: Author = 'person';
  /** Whether a promise from a rule is the programmer's mistake. */
  sync = true;
  hasBound = false;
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

  /** Fetches the choices that are not there yet, side by side. */
  async load(plan: GroupNode): Promise<void> {
    const missing = plan.loaders.filter(([path]) => !this.#choices?.has(path));
    await Promise.all(missing.map(async ([path, load]) => this.#keep(path, await this.#call(load))));
  }

  choices(path: string, load: ChoiceLoader): ChoiceList {
    const list = this.#choices?.get(path) ?? this.#call(load);
    if (!(list instanceof Promise)) return this.#keep(path, list);
    list.catch(() => {});
    throw new Error(
      `${this.title}, field "${path.slice(1)}": its choices load asynchronously. ` +
        'Await load(), validate() or handle() first.',
    );
  }

  #call(load: ChoiceLoader): ChoiceList | Promise<ChoiceList> {
    return load({ context: this.context, locale: this.locale, services: this.runtime.services });
  }

  #keep(path: string, list: ChoiceList): ChoiceList {
    this.#choices ??= new ChoiceStore();
    this.#choices.set(path, list);
    return list;
  }
}
