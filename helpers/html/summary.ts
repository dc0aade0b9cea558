import { type Attributes, type Field, ownerOf, summaryOf, wording } from '../../src/view/index.js';
import { escapeFixed, escapeHtml, withClasses } from './markup.js';
import { idOf } from './text.js';
import type { Theme } from './theme.js';

export const summaryId = (form: Field): string => ` id="${idOf(form)}--summary"`;

/** The errors, each linked to its field. */
export function summaryHtml(
  { classes, classed }: Theme,
  form: Field,
  extra?: Attributes,
  errors = summaryOf(form),
): string {
  let items = '';
  for (const { text, target } of errors) {
    const html = escapeHtml(text);
    items += target ? `<li><a href="#${idOf(target)}"${classed.summaryLink}>${html}</a></li>` : `<li>${html}</li>`;
  }
  if (items === '') return '';
  const own = extra ? withClasses(classes.summary, extra, ownerOf(form)) : classed.summary;
  const focus = extra && 'autofocus' in extra ? '' : ' autofocus';
  // The alert is inside what takes the focus, or a screen reader would start reading it twice.
  return (
    `<div${summaryId(form)}${own} tabindex="-1"${focus}><div role="alert">` +
    `<h2${classed.summaryTitle}>${escapeFixed(wording(form, 'errorSummary'))}</h2>` +
    `<ul${classed.summaryList}>${items}</ul></div></div>`
  );
}
