import { FormElementManager } from 'fieldloom';

export const length = { name: 'StringLength', options: { min: ':min', max: ':max' } };

/** A form with the one field `x`. */
export const formWith = (presets, spec, settings = {}) =>
  new FormElementManager({ presets }).create({ name: 'test', elements: [{ name: 'x', ...spec }], ...settings });

/** The value that `x` gives for an input, or the list of its messages. */
export function outcome(presets, spec, x) {
  const form = formWith(presets, spec).setData({ x });
  return form.isValid() ? form.getData().x : form.getMessages().x;
}
