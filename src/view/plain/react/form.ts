import type { AnswersView, ButtonView, FieldView, PlainView, StepView, SummaryView } from '../types.js';
import { isUnseen } from './element.js';
import { button, fieldSlots, hiddenInput, hiddenInputs, inSlot, piece, siblings, tag } from './nodes.js';
import { propsOf } from './props.js';
import type { Markup, ReactForm } from './types.js';

const LINK = ['summaryLink'];

function summaryMarkup({ id, title }: SummaryView, items: SummaryView['items']): Markup {
  if (items.length === 0) return '';
  // There may be thousands of these.
  const each = items.map(({ text, target }) => ({
    tag: 'li',
    children: [target ? { tag: 'a', pieces: LINK, props: { href: `#${target}` }, children: [text] } : text],
  }));
  // The alert is inside what takes the focus, or a screen reader would start reading it twice.
  const alert = tag('div', '', { role: 'alert' }, piece('h2', 'summaryTitle', title), piece('ul', 'summaryList', each));
  return inSlot('own', tag('div', 'summary', { id, tabindex: '-1', autofocus: true }, alert));
}

const progress = ({ id, progress: text, title }: StepView): Markup =>
  tag('div', 'step', { id, tabindex: '-1' }, piece('p', 'progress', text), title && piece('h2', 'stepTitle', title));

function section({ id, label, change, items }: AnswersView): Markup {
  const rows = items.map(({ label: name, lines }) => {
    const value = lines.map((line) => piece('div', '', line));
    return piece('div', 'answer', piece('dt', 'answerLabel', name), piece('dd', 'answerValue', value));
  });
  const title = label && tag('h2', 'answersTitle', { id }, label);
  const head = (title || change) && piece('div', 'answersHead', title, button('answersButton', change));
  const list = piece('dl', 'answerList', rows);
  return piece('div', 'answers', head, { ...piece('div', 'answersBody', list), unstyled: list });
}

const turn = (pieces: string, view: ButtonView | undefined): Markup =>
  view ? piece('div', 'buttonRow', button(pieces, view)) : '';

function digestsIn(field: FieldView): string {
  const below = 'rows' in field ? field.rows : 'order' in field ? field.order.map((key) => field.fields[key]) : [];
  return (field.digests ?? '') + below.map((each) => (each ? digestsIn(each) : '')).join('');
}

function formMarkup({ markers, enter, step, answers, digests, fields, order }: Omit<PlainView, 'react'>): Markup {
  const top = order.map((key) => fields[key] as FieldView);
  // Continue comes before buttons such as Save draft.
  const end = top.findLastIndex((field) => field.kind !== 'button' && !isUnseen(field)) + 1;
  const next = turn('submit', step?.next);
  const shown = digests && top.map(digestsIn).join('');
  const seen = digests && shown && inSlot('digests', hiddenInput({ ...digests, value: digests.value + shown }));
  const children = siblings(...fieldSlots(order).toSpliced(end, 0, next), seen);
  return siblings(
    hiddenInputs(markers),
    button('', enter),
    { slot: 'summary' },
    step && progress(step),
    answers?.map(section),
    { slot: 'content', children, after: next },
    turn('button', step?.back),
  );
}

/** React's part of a form's view. */
export const reactForm = (view: Omit<PlainView, 'react'>, moulds: readonly string[], isLive: boolean): ReactForm => ({
  props: propsOf(view.attributes),
  markup: formMarkup(view),
  summary: summaryMarkup(view.summary, view.summary.items),
  notSent: summaryMarkup(view.summary, [{ text: view.summary.notSent }]),
  moulds,
  ...(isLive && { isLive }),
});
