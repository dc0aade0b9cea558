import { answersOf, isReview } from '../answers.js';
import { digestsMarker, isEditPage } from '../edit.js';
import { cellOf, type Field } from '../field.js';
import { formNameOf, formTagOf } from '../form.js';
import { leadingButtonOf } from '../rows.js';
import { stepView } from '../steps/step.js';
import { summaryOf } from '../summary.js';
import { wording } from '../wording.js';
import { ChoiceTable } from './choices.js';
import { childViews, messagesOf } from './field.js';
import { attributesView, compact } from './json.js';
import { reactForm } from './react/form.js';
import { Moulds } from './react/moulds.js';
import type { PlainView } from './types.js';

/** All of a form that a renderer needs, as JSON. */
export function plainView(root: Field, state: PlainView['state']): PlainView {
  const name = formNameOf(root);
  const { attributes, markers } = formTagOf(root);
  const { recordSlot, probing, refreshed } = cellOf(root).run;
  const enter = leadingButtonOf(root);
  const table = new ChoiceTable();
  const moulds = new Moulds(table.lists);
  const view = compact({
    name,
    key: recordSlot === undefined ? name : `${name}:${recordSlot.toString(36)}`,
    state,
    attributes: attributesView(root, attributes),
    markers,
    enter: enter && {
      label: enter.label,
      attributes: attributesView(root, { type: 'submit', hidden: true, ...enter.attributes }),
    },
    step: stepView(root),
    answers: isReview(root) ? answersOf(root) : undefined,
    digests: isEditPage(root) ? digestsMarker('') : undefined,
    summary: {
      id: `${root.id}--summary`,
      title: wording(root, 'errorSummary'),
      items: summaryOf(root).map(({ text, target }) => compact({ text, target: target?.id })),
      notSent: wording(root, 'notSent'),
    },
    errors: messagesOf(root),
    ...childViews(root, { table, moulds }),
    choices: table.lists,
  });
  return { ...view, react: reactForm(view, moulds.texts, probing || refreshed !== undefined) };
}
