import { MARKERS } from '../../src/input-filter/plan/markers.js';
import type { ListNode } from '../../src/input-filter/plan/nodes.js';
import type { Cell } from '../../src/input-filter/run/cell.js';
import { keysOf } from '../../src/input-filter/run/paths.js';
import { mostRows } from '../../src/input-filter/run/row-action.js';
import { Field } from '../../src/view/field.js';
import { attributeHtml, escapeHtml, optional } from './markup.js';
import { idOf, wording } from './text.js';
import type { Theme } from './theme.js';
import { ownerOf } from './tree.js';

function firstSubmit(cell: Cell): Cell | undefined {
  const { node } = cell;
  if (node.kind === 'field') return node.type.control === 'submit' && !cell.locked ? cell : undefined;
  return cell.rows ? undefined : cell.children.map(firstSubmit).find(Boolean);
}

/** Enter presses a form's first submit button. This unseen copy of the real one comes before any row button. */
export function enterButton({ cell, page }: Field): string {
  let root = cell;
  while (root.parent) root = root.parent;
  const submit = firstSubmit(root);
  if (!submit) return `<button type="submit" hidden>${escapeHtml(wording(root, 'submit'))}</button>`;
  const real = new Field(submit, page);
  const sent = Object.entries(real.attributes).filter(([name]) => name === 'value' || name.startsWith('form'));
  const attributes = attributeHtml({ name: real.name, ...Object.fromEntries(sent) }, ownerOf(real));
  return `<button type="submit" hidden${attributes}>${escapeHtml(real.label)}</button>`;
}

const WORDING = { add: 'addRow', remove: 'removeRow', up: 'moveRowUp', down: 'moveRowDown' } as const;

function button(field: Field, list: Cell, verb: keyof typeof WORDING, classes: string, state: string): string {
  const action = escapeHtml(`${verb}:${keysOf(field.cell).join('.')}`);
  const heading = field.label === '' ? '' : `${idOf(field)}--label`;
  return (
    `<button type="submit" name="${MARKERS.action}" value="${action}" formnovalidate${optional('class', classes)}` +
    `${optional('aria-describedby', heading)}${state}>${escapeHtml(wording(list, WORDING[verb]))}</button>`
  );
}

export const canAdd = ({ node, locked }: Cell): boolean => (node as ListNode).allowAdd && !locked;

export function addButton({ classes }: Theme, list: Field): string {
  const { cell } = list;
  const isFull = cell.children.length >= mostRows(cell);
  const state = isFull ? ' disabled' : cell.touched === 'shortened' ? ' autofocus' : '';
  return button(list, cell, 'add', classes.addButton, state);
}

export function rowButtons({ classes }: Theme, row: Field): string {
  const list = row.cell.parent as Cell<ListNode>;
  if (list.locked) return '';
  const move = (verb: 'up' | 'down', end: number): string =>
    button(row, list, verb, classes.itemButton, list.children.at(end) === row.cell ? ' disabled' : '');
  const html =
    (list.node.allowReorder ? move('up', 0) + move('down', -1) : '') +
    (list.node.allowRemove ? button(row, list, 'remove', classes.itemButton, '') : '');
  return html && `<div${optional('class', classes.itemButtons)}>${html}</div>`;
}
