import { isEmpty } from '../../../support/values.js';
import type { PlanNode } from '../../plan/nodes.js';
import type { Cell } from '../cell.js';
import { follow, keysOf } from '../paths.js';

/** Encrypts a text so that only the same form, session and field can read it again. */
export interface Seal {
  close(text: string, field: string): string;
  open(sealed: string, field: string): string | undefined;
}

export const isPassword = (cell: Cell): boolean => cell.kind === 'field' && cell.node.type.control === 'password';

/** The name of the first password in a plan. */
export function passwordIn(node: PlanNode): string | undefined {
  if (node.kind === 'field') return node.type.control === 'password' ? node.name : undefined;
  return node.kind === 'collection' ? passwordIn(node.row) : node.children.map(passwordIn).find(Boolean);
}

/** The value of the marker that carries what was typed for a password, if anything was. */
export function sealedText(cell: Cell, seal: Seal): string | undefined {
  const field = keysOf(cell).join('.');
  return typeof cell.raw === 'string' && cell.raw !== '' ? `${field}:${seal.close(cell.raw, field)}` : undefined;
}

/** Gives each password that was left blank, or was not on the page, the text that an earlier page was sent. */
export function restorePasswords(root: Cell, markers: readonly string[], seal: Seal): void {
  const tried = new Set<Cell>();
  for (const marker of markers) {
    const colon = marker.lastIndexOf(':');
    const field = marker.slice(0, colon);
    const { cell, rest } = follow(root, field);
    if (rest.length > 0 || !isPassword(cell) || !isEmpty(cell.raw) || tried.has(cell)) continue;
    tried.add(cell);
    const text = seal.open(marker.slice(colon + 1), field);
    if (text === undefined) continue;
    cell.raw = text;
    for (let each: Cell | undefined = cell; each; each = each.parent) each.sent = true;
  }
}
