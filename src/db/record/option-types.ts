import type { LoaderScope } from '../../input-filter/plan/choices.js';
import type { OrAny, Scope } from '../../support/rule.js';
import type { Data } from '../../support/values.js';
import type { Builder } from '../connection.js';

// Methods, so that a function may name the types of its own table.
interface Callbacks {
  label(record: Data): unknown;
  choices(eb: Builder, scope: LoaderScope): unknown;
  records(eb: Builder, scope: Scope): unknown;
}

declare module '../../form/define/spec.js' {
  interface FieldOptions {
    readonly label?: OrAny<Callbacks['label']>;
    readonly where?: OrAny<Callbacks['choices']>;
  }
}

declare module '../../validator/define.js' {
  interface ValidatorOptions {
    readonly where?: OrAny<Callbacks['records']>;
  }
}
