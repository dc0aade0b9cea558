/** What a rule found wrong: a message key and its parameters, not yet text. */
export interface Issue {
  readonly key: string;
  readonly params?: Readonly<Record<string, unknown>> | undefined;
  /** Wording that replaces the catalogue's. */
  readonly message?: string | undefined;
  /** A dotted path below the checked value, when the fault lies in one of its parts. */
  readonly path?: string | undefined;
  /** @internal A catalogue entry that suits this kind of field better than the key's own. */
  readonly wording?: string | undefined;
  /** @internal The English wording that came with an application's own validator. */
  readonly english?: string | undefined;
  /** The HTTP status it calls for, when that is not 422. */
  readonly status?: 400 | 403 | 413 | 415 | undefined;
}

/** Makes the issue that a validator returns for a bad value. */
export function issue(key: string, params?: Readonly<Record<string, unknown>>): Issue {
  return { key, params };
}

/** Stands in for a value that could not be read. Its issue becomes the field's only error. */
export class Refusal {
  constructor(readonly issue: Issue) {}
}

/** Returned by a filter or an element's `convert` in place of a value it must not let through. */
export function refuse(key: string, params?: Readonly<Record<string, unknown>>): Refusal {
  return new Refusal({ key, params });
}

/** Most values are text or numbers, which this tells from a refusal faster than `instanceof` alone. */
export const isRefusal = (value: unknown): value is Refusal => typeof value === 'object' && value instanceof Refusal;
