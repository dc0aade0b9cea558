import type { FieldView, PlainView } from '../../src/view/index.js';
import { all } from '../browser/dom.js';
import { digestsOf, fieldAt, fieldsIn, mapFields } from './tree.js';

const renumbered = ({ row, ...field }: FieldView, index: number): FieldView => ({
  ...field,
  row: row && { ...row, number: index + 1 },
});

/** The digests that a layout of the user's own has put in the row of a button. */
export const digestsOnPage = (pressed: Element, { digests }: PlainView): string =>
  all<HTMLInputElement>(pressed.closest('[data-fl-row]') ?? pressed, `[name="${digests?.name}"]`)
    .map(({ value }) => value.slice(digests?.value.length))
    .join('');

/** The view after a row button. A removed row leaves its digests, so that the server can tell what was thrown away. */
export function withPress(view: PlainView, verb: string, path: string, laidOut: string): PlainView {
  const target = fieldAt(view, path);
  return mapFields(view, (list) => {
    if (list.kind !== 'collection' || !target) return list;
    let { template, digests = '' } = list;
    const rows = [...list.rows];
    const at = rows.findIndex(({ name }) => name === target.name);
    if (verb === 'add') {
      if (!template || list.name !== target.name) return list;
      rows.push(JSON.parse(JSON.stringify(template.row).replaceAll(template.row.key, `${template.next}`)));
      template = { ...template, next: template.next + 1 };
    } else {
      if (at < 0) return list;
      rows.splice(at, 1);
      if (verb !== 'remove') rows.splice(verb === 'up' ? at - 1 : at + 1, 0, target);
      else digests += laidOut || digestsOf([target, ...fieldsIn(target)]);
    }
    return { ...list, template, digests, rows: rows.map(renumbered) };
  });
}
