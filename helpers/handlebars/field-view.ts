import { type Data, Field } from '../../src/view/index.js';

const SHOWN = [
  ...['type', 'path', 'name', 'id', 'label', 'hint', 'required', 'readonly'],
  ...['attributes', 'value', 'data', 'errors', 'notice', 'valid', 'choices'],
] as (keyof Field)[];

const fields = new WeakMap<object, Field>();

/** A field with its properties as its own, which is all that Handlebars may read. */
export function viewOf(field: Field): Data {
  const view: Data = {
    get children() {
      return field.children.map(viewOf);
    },
  };
  for (const name of SHOWN) Object.defineProperty(view, name, { enumerable: true, get: () => field[name] });
  fields.set(view, field);
  return view;
}

/** The field that a template has passed, as it is or as a view. */
export const fieldOf = (given: unknown): Field | undefined =>
  given instanceof Field ? given : fields.get(given as object);
