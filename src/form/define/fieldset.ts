import type { Attributes } from '../../input-filter/plan/spec.js';
import type { Element } from './element.js';
import { assertField, DRAFT, Group } from './group.js';
import type { FieldSpec } from './spec.js';

/** A field of a fieldset that is being defined. */
interface FieldEditor {
  setAttribute(...args: Parameters<Element['setAttribute']>): FieldEditor;
  setValueOptions(...args: Parameters<Element['setValueOptions']>): FieldEditor;
}

/** A reusable group of fields, usually for one class. */
export class Fieldset<T = unknown> extends Group<T> {
  setAttribute(name: string, value: Attributes[string]): this {
    this[DRAFT].edit().set({ attributes: { [name]: value } });
    return this;
  }

  /** The field at a path, to change it in `init`. */
  get(path: string): FieldEditor {
    const keys = path.split('.');
    assertField(this, keys[0] as string);
    const patch = (spec: FieldSpec): FieldEditor => {
      this[DRAFT].edit().patch(keys, spec);
      return editor;
    };
    const editor: FieldEditor = {
      setAttribute: (name, value) => patch({ attributes: { [name]: value } }),
      setValueOptions: (valueOptions) => patch({ options: { valueOptions } }),
    };
    return editor;
  }
}
