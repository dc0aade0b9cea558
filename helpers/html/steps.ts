import { answersOf, type ButtonView, type Field, ownerOf, type StepView } from '../../src/view/index.js';
import { escapeHtml, withClasses } from './markup.js';
import type { Theme } from './theme.js';

function buttonHtml(root: Field, button: ButtonView | undefined, classes: string): string {
  if (!button) return '';
  return `<button${withClasses(classes, button.attributes, ownerOf(root))}>${escapeHtml(button.label)}</button>`;
}

/** Continue or Back. */
export function turnHtml(
  { classes, classed }: Theme,
  root: Field,
  step: StepView | undefined,
  turn: 'next' | 'back',
): string {
  const html = buttonHtml(root, step?.[turn], turn === 'next' ? classes.submit : classes.button);
  return html && `<div${classed.buttonRow}>${html}</div>`;
}

export function progressHtml({ classed }: Theme, step: StepView | undefined): string {
  if (!step) return '';
  const { id, progress, title } = step;
  const heading = title ? `<h2${classed.stepTitle}>${escapeHtml(title)}</h2>` : '';
  return `<div id="${escapeHtml(id)}" tabindex="-1"${classed.step}><p${classed.progress}>${escapeHtml(progress)}</p>${heading}</div>`;
}

export function answersHtml({ classes, classed }: Theme, root: Field): string {
  let html = '';
  for (const { id, label, change, items } of answersOf(root)) {
    const title = label ? `<h2 id="${escapeHtml(id)}"${classed.answersTitle}>${escapeHtml(label)}</h2>` : '';
    const head = title + buttonHtml(root, change, classes.answersButton);
    const rows = items.map(
      ({ label: name, lines }) =>
        `<div${classed.answer}><dt${classed.answerLabel}>${escapeHtml(name)}</dt>` +
        `<dd${classed.answerValue}>${lines.map((line) => `<div>${escapeHtml(line)}</div>`).join('')}</dd></div>`,
    );
    html += `<div${classed.answers}>${head && `<div${classed.answersHead}>${head}</div>`}`;
    const list = `<dl${classed.answerList}>${rows.join('')}</dl>`;
    html += `${classes.answersBody ? `<div class="${classes.answersBody}">${list}</div>` : list}</div>`;
  }
  return html;
}
