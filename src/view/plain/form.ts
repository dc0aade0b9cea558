import { digestsMarker, isEditPage } from '../edit.js';
import { cellOf, type Field } from '../field.js';
import { formNameOf, formTagOf } from '../form.js';
import { summaryOf } from '../summary.js';
import { wording } from '../wording.js';
import { ChoiceTable } from './choices.js';
import { childViews, messagesOf } from './field.js';
import { attributesView, compact } from './json.js';
import type { PlainView } from './types.js';

/** All of a form that a renderer needs, as JSON. */
export function plainView(root: Field, state: PlainView['state']): PlainView {
  const name = formNameOf(root);
  const { attributes, markers } = formTagOf(root);
  const { recordSlot } = cellOf(root).run;
  const table = new ChoiceTable();
  return compact({
    name,
    key: recordSlot === undefined ? name : `${name}:${recordSlot.toString(36)}`,
    state,
    attributes: attributesView(root, attributes),
    markers,
    digests: isEditPage(root) ? digestsMarker('') : undefined,
    summary: {
      id: `${root.id}--summary`,
      title: wording(root, 'errorSummary'),
      items: summaryOf(root).map(({ text, target }) => compact({ text, target: target?.id })),
      notSent: wording(root, 'notSent'),
    },
    errors: messagesOf(root),
    ...childViews(root, table),
    choices: table.lists,
  });
}
