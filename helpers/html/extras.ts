import { type Attributes, type Extras, type Field, mergeAttributes, ownerOf } from '../../src/view/index.js';
import { attributeHtml, escapeHtml, markersHtml, optional, spaced, withClasses } from './markup.js';
import type { Theme } from './theme.js';

type File = NonNullable<Extras['files']>[number];

function fileHtml({ classed }: Theme, { name, url, remove }: File): string {
  const text = escapeHtml(name);
  const shown = url ? `<a href="${escapeHtml(url)}"${classed.fileLink}>${text}</a>` : text;
  let html = `<li${classed.fileItem}><div${classed.fileName}>${shown}</div>`;
  if (remove) {
    const id = escapeHtml(remove.id);
    html +=
      `<div${classed.choice}>` +
      `<input type="checkbox" id="${id}" name="${escapeHtml(remove.name)}" value="${escapeHtml(remove.value)}"` +
      `${classed.choiceInput}${remove.checked ? ' checked' : ''}>` +
      `<label for="${id}"${classed.choiceLabel}>${escapeHtml(remove.label)}</label></div>`;
  }
  return `${html}</li>`;
}

function affixed({ classed }: Theme, extras: Extras, id: string, control: string): string {
  // The control is described by each, so a screen reader would otherwise say it twice.
  const affix = (side: 'prefix' | 'suffix', text = extras[side]): string =>
    text ? `<div id="${id}--${side}"${classed[side]} aria-hidden="true">${escapeHtml(text)}</div>` : '';
  return `<div${classed.affixed}>${affix('prefix')}${control}${affix('suffix')}</div>`;
}

/** A control with what stands around it. `id` is escaped. */
export function withExtras(theme: Theme, field: Field, extras: Extras, id: string, control: string): string {
  const { classes, classed } = theme;
  const { markers, files, prefix, suffix, count, refresh } = extras;
  let html = markers ? markersHtml(markers) : '';
  if (files) {
    const items = files.map((file) => fileHtml(theme, file)).join('');
    html += `<ul id="${id}--files"${classed.files}>${items}</ul>`;
  }
  html += prefix || suffix ? affixed(theme, extras, id, control) : control;
  if (count) {
    const attributes = withClasses(classes.count, count.attributes, ownerOf(field));
    html += `<div id="${id}--count"${attributes}>${escapeHtml(count.text)}</div>`;
  }
  if (refresh) {
    const attributes = withClasses(classes.refreshButton, refresh.attributes, ownerOf(field));
    html += `<div${classed.refresh}><button${attributes}>${escapeHtml(refresh.label)}</button></div>`;
  }
  return html;
}

/** What the boxes of a date have from their field, escaped. */
interface Whole {
  readonly id: string;
  /** For the wrapper. */
  readonly classes: string;
  /** The attribute, for each box. */
  readonly description: string;
  /** The attribute of each box. */
  readonly values: readonly string[];
  /** What a helper was given. It is not escaped. */
  readonly extra: Attributes | undefined;
}

export function datePartsHtml(
  { classes, classed }: Theme,
  field: Field,
  parts: NonNullable<Extras['parts']>,
  whole: Whole,
): string {
  const { id: _, class: __, 'aria-describedby': ___, autofocus, ...shared } = whole.extra ?? {};
  let html = `<div${optional('class', spaced(classes.parts, whole.classes))}>`;
  for (const [index, { key, suffix, label, attributes }] of parts.entries()) {
    const id = whole.id + suffix;
    const all = mergeAttributes(
      attributes,
      suffix === '' && autofocus !== undefined ? { ...shared, autofocus } : shared,
    );
    const names = spaced(
      key === 'year' ? classes.yearInput : classes.partInput,
      attributes['aria-invalid'] ? classes.inputInvalid : '',
    );
    html +=
      `<div${classed.part}><label for="${id}"${classed.partLabel}>${escapeHtml(label)}</label>` +
      `<input id="${id}"${attributeHtml(all, ownerOf(field))}${whole.description}${optional('class', names)}${whole.values[index]}></div>`;
  }
  return `${html}</div>`;
}
