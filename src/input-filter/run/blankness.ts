import { isBlank } from '../../support/values.js';
import type { Cell, LeafCell } from './cell.js';
import { looksSame } from './compare.js';
import { echoOf, postOf, shownFor } from './edit/echo.js';
import { hasContent } from './overflow.js';
import { isRemoved } from './read-field.js';

/** How far something was filled in, from least to most. A group is as its most filled part. */
enum Fill {
  /** Nothing that a person could change. */
  None,
  /** Still showing its default. */
  Preset,
  Blank,
  /** Blank, where a bound value was shown. */
  Cleared,
  Filled,
}

/** A field that nothing has needed yet is judged by its text, which spares its filters. */
const isAt = (cell: LeafCell, value: unknown): boolean =>
  cell.pending ? postOf(cell) === echoOf(cell, shownFor(cell, value)) : looksSame(cell, cell.value, value);

function leafFill(cell: LeafCell): Fill {
  const { node, stored: bound } = cell;
  if (node.type.role) return Fill.None;
  if (cell.issues) return Fill.Filled;
  if (cell.locked) return Fill.None;
  const hadValue = !isBlank(bound) && bound !== false;
  if ((cell.state === 'unsent' || cell.untouched) && hadValue) return Fill.Filled;
  if (cell.untouched) return Fill.Blank;
  if (!cell.sent || cell.raw === '' || (cell.pending ? !hasContent(cell.raw) : isBlank(cell.value)))
    return hadValue && (!node.type.secret || isRemoved(cell)) ? Fill.Cleared : Fill.Blank;
  const preset = node.default ?? node.type.resting;
  return cell.run.fromPage && preset !== undefined && isAt(cell, preset) && (!hadValue || isAt(cell, bound))
    ? Fill.Preset
    : Fill.Filled;
}

function fill(cell: Cell): Fill {
  if (cell.kind === 'field') return leafFill(cell);
  if (cell.issues || (cell.kind === 'fieldset' && cell.unknown)) return Fill.Filled;
  if (cell.locked) return Fill.None;
  if (cell.kind === 'collection') {
    if (cell.filledRows.length + cell.unseen.length > 0 || cell.isOverfull || cell.isCut) return Fill.Filled;
    return cell.items.length > 0 ? Fill.Cleared : Fill.Blank;
  }
  let most = Fill.None;
  for (const child of cell.children) {
    // A kind that was not chosen is hidden, whatever it holds.
    if (cell.kind === 'variant' && cell.chosen && child.variant && child !== cell.chosen) continue;
    most = Math.max(most, fill(child));
    if (most === Fill.Filled) break;
  }
  return most;
}

/**
 * Whether a row or an optional group was left blank, and if so whether that cleared a bound value.
 * Defaults count as blank beside a blank field; a row of nothing but defaults is an answer.
 */
export function blankness(cell: Cell): 'untouched' | 'cleared' | undefined {
  const most = fill(cell);
  if (most === Fill.Cleared) return 'cleared';
  return most === Fill.Blank ? 'untouched' : undefined;
}
