import type { FilterSpec } from '../filter/define.js';
import type { Attributes, Placeholders } from '../input-filter/plan/spec.js';
import type { Catalogue, Catalogues } from '../messages/messages.js';
import type { Data } from '../support/values.js';
import type { ValidatorSpec } from '../validator/define.js';

/** A named bundle of registry entries, which a field takes on with `lazySet`. Entries may also be written in place. */
export interface LazySet {
  readonly type?: string;
  readonly required?: boolean;
  /** `false` drops the filters gathered so far, except the purifier. */
  readonly filters?: readonly FilterSpec[] | false;
  readonly validators?: readonly ValidatorSpec[];
  readonly attributes?: readonly (string | Attributes)[];
  readonly options?: readonly (string | Readonly<Data>)[];
  readonly messages?: Catalogue;
  readonly placeholders?: Placeholders;
}

/** The registries of a preset object. */
export interface Registries {
  readonly validators?: Readonly<Record<string, ValidatorSpec>>;
  readonly filters?: Readonly<Record<string, FilterSpec>>;
  readonly attributes?: Readonly<Record<string, Attributes>>;
  readonly options?: Readonly<Record<string, Readonly<Data>>>;
  readonly lazySets?: Readonly<Record<string, LazySet>>;
  readonly placeholders?: Placeholders;
  /** Wording by locale, then by message key. */
  readonly messages?: Readonly<Record<string, Catalogue>>;
}

/** The registries of all of a manager's preset objects. */
export interface MergedRegistries extends Required<Omit<Registries, 'messages'>> {
  readonly messages: Catalogues;
}
