import type { ReactNode } from 'react';
import type { Classes } from '../themes/classes.js';
import { button } from './field.js';
import type { Scope } from './scope.js';
import { siblings, tag } from './tag.js';

/** Continue or Back. */
export const turn = ({ view: { step }, classes }: Scope, which: 'next' | 'back'): ReactNode =>
  step?.[which] &&
  tag('div', classes.buttonRow, [], button(classes[which === 'next' ? 'submit' : 'button'], step[which]));

/** The progress of a long form, and the answers on its review page. */
export function stepStart({ view: { step, answers = [] }, classes }: Scope): ReactNode {
  const piece = (name: string, of: keyof Classes, ...children: ReactNode[]) => tag(name, classes[of], [], ...children);
  const sections = answers.map(({ id, label, change, items }) => {
    const title = label && tag('h2', classes.answersTitle, [{ id }], label);
    const rows = items.map(({ label: name, lines }) =>
      piece(
        'div',
        'answer',
        piece('dt', 'answerLabel', name),
        piece('dd', 'answerValue', ...lines.map((line) => tag('div', '', [], line))),
      ),
    );
    const head = (title || change) && piece('div', 'answersHead', title, button(classes.answersButton, change));
    return piece('div', 'answers', head, piece('dl', 'answerList', ...rows));
  });
  const heading = step?.title && piece('h2', 'stepTitle', step.title);
  const start =
    step && tag('div', classes.step, [{ id: step.id, tabIndex: -1 }], piece('p', 'progress', step.progress), heading);
  return siblings(start, ...sections);
}
