import type { ValueOptions, ValueOptionsLoader } from '../../input-filter/plan/choices.js';
import type { Attributes } from '../../input-filter/plan/spec.js';
import type { Scope } from '../../support/rule.js';
import type { CheckedField } from '../types/checks.js';
import type { AnyClass, Extended, TypedElement } from '../types/classes.js';
import { anonymousSubclass, Part } from './part.js';
import type { FieldSpec } from './spec.js';

export const LAYERS: unique symbol = Symbol('layers');

/** The base of an application's own field types. */
export class Element extends Part {
  /** @internal */
  static [LAYERS]: readonly FieldSpec[] = [];

  /** A subclass whose fields start from this spec. Its `type` names the element it builds on. */
  static with<Base extends AnyClass<Element>, const S extends FieldSpec>(
    this: Base,
    spec: S & NoInfer<CheckedField<S>>,
  ): Extended<Base, TypedElement<InstanceType<Base>, S>> {
    // biome-ignore lint/complexity/noThisInStatic: it extends whichever subclass it is called on
    const subclass = anonymousSubclass(this as unknown as typeof Element);
    subclass[LAYERS] = [...subclass[LAYERS], spec];
    return subclass as never;
  }

  /** @internal */
  [LAYERS]: readonly FieldSpec[] = (this.constructor as typeof Element)[LAYERS];

  /** Override this to add to the spec, as `init` can. The field's own spec comes after it. */
  getInputSpecification?(): FieldSpec;

  /** Override this to turn a value that is not blank into your own type. Return `refuse(key)` for a bad one. */
  convert?(value: unknown, scope: Pick<Scope, 'context' | 'locale'>): unknown;

  /** Override this to give the text that stands for a converted or bound value. */
  format?(value: unknown, locale: string): string;

  setAttribute(name: string, value: Attributes[string]): this {
    this[LAYERS] = [...this[LAYERS], { attributes: { [name]: value } }];
    return this;
  }

  setValueOptions(valueOptions: ValueOptions | ValueOptionsLoader): this {
    this[LAYERS] = [...this[LAYERS], { options: { valueOptions } }];
    return this;
  }
}
