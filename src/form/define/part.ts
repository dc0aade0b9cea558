import { DefinitionError } from '../../support/mistake.js';
import type { Context, ServiceLocator } from '../../support/rule.js';
import { type Data, own } from '../../support/values.js';

/** What a part is given once it is constructed, however it was asked for. */
export interface Placement {
  readonly name: string;
  readonly options: Readonly<Data>;
  readonly services: ServiceLocator;
  /** Taken away from a part that goes on to serve later requests. */
  context: Context | undefined;
}

// A symbol, so that no member of a user's subclass can clash with it.
export const PLACEMENT: unique symbol = Symbol('placement');

/** A class's name, for a programmer's error. */
export function titleOf(part: object, otherwise: string): string {
  return part.constructor.name || otherwise;
}

export function placementOf(part: Part): Placement {
  const placement = part[PLACEMENT];
  if (placement) return placement;
  throw new DefinitionError(
    `${titleOf(part, 'This class')} is not set up yet. Get it with forms.get(), ` +
      'and use its name, options, services and context in init(), not in the constructor.',
  );
}

/** What forms, fieldsets and elements have in common. */
export abstract class Part {
  /** @internal */
  [PLACEMENT]: Placement | undefined = undefined;

  /** The name it was given, in `forms.get` or as a field. */
  get name(): string {
    return placementOf(this).name;
  }

  /** The manager's services. */
  get services(): ServiceLocator {
    return placementOf(this).services;
  }

  /** The context of this request. */
  get context(): Context {
    const { context, name } = placementOf(this);
    if (context !== undefined) return context;
    throw new DefinitionError(
      `${titleOf(this, name)} has no init(), so it serves every request and has no context of its own. ` +
        'Use the context that convert() and the rules are given.',
    );
  }

  /** One of the options it was given, in `forms.get` or in its field's `options`. */
  getOption<T = unknown>(name: string): T | undefined {
    return own(placementOf(this).options, name) as T | undefined;
  }

  /** Override this for what depends on options, services or the context. It runs for each request. */
  init(): void {}
}

/** Gives a part its surroundings and runs its `init`. */
export function place(part: Part, placement: Placement): void {
  part[PLACEMENT] = placement;
  const outcome: unknown = part.init();
  if (!(outcome instanceof Promise)) return;
  outcome.catch(() => {});
  throw new DefinitionError(
    `${titleOf(part, placement.name)}: init() must not be async. ` +
      'Pass what it needs in the context, or give valueOptions an async function.',
  );
}

/** A subclass with no name of its own. */
export function anonymousSubclass<C extends abstract new () => object>(base: C): C {
  const subclass = class extends (base as unknown as new () => object) {};
  return Object.defineProperty(subclass, 'name', { value: '' }) as unknown as C;
}
