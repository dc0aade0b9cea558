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
import { formMarkup, summaryMarkup } from './markup/form.js';
import type { PlainView, SummaryView } from './types.js';

function summaryView(root: Field): SummaryView {
  const [id, title, text] = [`${root.id}--summary`, wording(root, 'errorSummary'), wording(root, 'notSent')];
  const items = summaryOf(root).map((item) => compact({ text: item.text, target: item.target?.id }));
  const notSent = { text, markup: summaryMarkup(id, title, [{ text }]) };
  return { id, title, items, markup: summaryMarkup(id, title, items), notSent };
}

/** All of a form that a renderer needs, as JSON. */
export function plainView(root: Field, state: PlainView['state']): PlainView {
  const name = formNameOf(root);
  const { attributes, markers } = formTagOf(root);
  const { recordSlot, probing } = cellOf(root).run;
  const enter = leadingButtonOf(root);
  const table = new ChoiceTable();
  const view = compact({
    name,
    key: recordSlot === undefined ? name : `${name}:${recordSlot.toString(36)}`,
    state,
    live: probing || undefined,
    attributes: attributesView(root, attributes),
    markers,
    enter: enter && {
      label: enter.label,
      attributes: attributesView(root, { type: 'submit', hidden: true, ...enter.attributes }),
    },
    step: stepView(root),
    answers: isReview(root) ? answersOf(root) : undefined,
    digests: isEditPage(root) ? digestsMarker('') : undefined,
    summary: summaryView(root),
    errors: messagesOf(root),
    ...childViews(root, table),
    choices: table.lists,
  });
  return { ...view, markup: formMarkup(view) };
}
