import { instantiate } from '../../hydrator/instantiate.js';
import { DefinitionError } from '../../support/mistake.js';
import { type Data, isEmpty, isPlainObject } from '../../support/values.js';
import { isData } from '../plan/nodes.js';
import type { Cell, GroupCell, LeafCell, ListCell, VariantCell } from './cell.js';
import { looksSame } from './compare.js';
import { isObject, storedIdentifier, variantFor } from './identity.js';
import { noteWrite } from './notes.js';
import { storedCell } from './read.js';

/** Stands for a field that is left out of the data. */
const ABSENT = Symbol('absent');

function partsOf(cell: Cell): readonly Cell[] {
  if (cell.kind === 'variant' && cell.chosen) return [cell.discriminator, cell.chosen];
  return cell.kind === 'collection' ? cell.filledRows : cell.children;
}

/** Whether a posted row says nothing that a stored one does not. */
function showsSame(posted: Cell, stored: Cell): boolean {
  if (posted.locked || !isData(posted.node) || (posted.off && !posted.node.when?.clear)) return true;
  if (posted.off || posted.state === 'blank') return isEmpty(stored.bound);
  if (posted.kind === 'field') return stored.kind === 'field' && looksSame(posted, posted.value, stored.value);
  if (posted.kind !== 'collection' && !isObject(stored.bound)) return false;
  const [left, right] = [partsOf(posted), partsOf(stored)];
  return left.length === right.length && left.every((cell, index) => showsSame(cell, right[index] as Cell));
}

/** Puts the stored rows that the page never showed back where they stood. */
function withUnseen(values: unknown[], { stored, unseen }: ListCell): unknown[] {
  if (unseen.length === 0) return values;
  const kept = new Set(unseen.map((row) => row.bound));
  const merged: unknown[] = [];
  let next = 0;
  for (const entity of stored) {
    if (kept.has(entity)) merged.push(entity);
    else if (next < values.length) merged.push(values[next++]);
  }
  return merged.concat(values.slice(next));
}

/** Turns a valid tree into its data, and writes that to the bound objects. */
export class Writer {
  /** The cells that differ from their bound values. */
  readonly changed: Cell[] = [];

  write(cell: Cell): unknown {
    const { state, bound, node } = cell;
    if (state === 'unsent' || state === 'unselected') {
      // Switching a field off clears it even though it was not sent, but only where its value is known.
      const clears = cell.off && node.when?.clear && state === 'unsent' && !cell.locked && bound !== undefined;
      return clears ? this.#replace(cell, null) : ABSENT;
    }
    if (cell.off) return node.when?.clear && !cell.locked ? this.#replace(cell, null) : (bound ?? null);
    if (cell.kind === 'field') return this.#field(cell);
    if (state === 'blank') return this.#replace(cell, null);
    if (state === 'kept') return bound !== undefined ? bound : cell.kind === 'collection' ? [] : null;
    if (cell.kind === 'collection')
      return cell.output !== undefined && !cell.run.hasBound ? cell.output : this.#list(cell);
    return cell.kind === 'variant' ? this.#variant(cell) : this.#group(cell, {});
  }

  #replace(cell: Cell, value: unknown): unknown {
    if (cell.bound === undefined ? !isEmpty(value) && value !== false : cell.bound !== value) this.changed.push(cell);
    return value;
  }

  #field(cell: LeafCell): unknown {
    const { value, bound } = cell;
    return bound !== undefined && looksSame(cell, value, bound) ? bound : this.#replace(cell, value);
  }

  #group(cell: GroupCell, data: Data): unknown {
    const { hydrator, object } = cell.node.binding;
    const target = isObject(cell.bound) ? cell.bound : undefined;
    const isWhole = !cell.partial && !cell.hasUnselected;
    const output = cell.output ?? cell.variant?.output;
    let isDirty = false;
    for (const child of cell.children) {
      const { node, key } = child;
      if (!isData(node)) continue;
      // An object keeps what its class gave it where the form has nothing to say.
      const hasDefault = node.kind === 'field' && node.default !== undefined;
      if (child.locked && child.bound === undefined && (target || object) && !hasDefault) continue;
      if (
        output !== undefined &&
        child.kind === 'field' &&
        child.state === 'checked' &&
        Object.hasOwn(output ?? {}, key)
      ) {
        child.value = (output as Data)[key];
      }
      const before = this.changed.length;
      const value = this.write(child);
      if (value === ABSENT || (target && value === child.bound && this.changed.length === before)) continue;
      data[key] = value;
      isDirty = true;
    }
    let written: unknown = data;
    if (target) written = isDirty ? hydrator.hydrate(data, target) : target;
    else if (isWhole) written = object || hydrator.create ? instantiate(hydrator, data, object) : (output ?? data);
    if (isObject(written)) noteWrite(written, cell, target);
    return written;
  }

  #variant(cell: VariantCell): unknown {
    const { bound, node, discriminator, chosen } = cell;
    if (!chosen) return bound ?? {};
    if (isObject(chosen.bound)) return this.#group(chosen, {});
    this.changed.push(discriminator);
    const kind = { [discriminator.key]: chosen.key.slice(1) };
    const { object, hydrator } = chosen.node.binding;
    if (!object || chosen.partial || chosen.hasUnselected) {
      // A plain record that changes its kind keeps what the form never showed.
      const shown = (isObject(bound) && variantFor(node, bound)?.names) || [];
      const rest = isPlainObject(bound) ? Object.entries(bound).filter(([key]) => !shown.includes(key)) : [];
      return this.#group(chosen, { ...Object.fromEntries(rest), ...kind });
    }
    const made = this.#group(chosen, hydrator.create ? { ...kind } : {}) as Data;
    const { key } = discriminator;
    const saysKind = variantFor(node, made) === chosen.node && (!(key in made) || made[key] === kind[key]);
    return saysKind ? made : hydrator.hydrate(kind, made);
  }

  /** A row that is not matched to a stored one is a change of its list, not of each of its fields. */
  #row(row: Cell): unknown {
    const before = this.changed.length;
    const value = this.write(row);
    if (row.bound === undefined) this.changed.length = before;
    return value;
  }

  #list(cell: ListCell): unknown {
    const { bound, stored } = cell;
    const values = cell.hasUnselected ? this.#someRows(cell) : withUnseen(this.#allRows(cell), cell);
    const isSame = values.length === stored.length && values.every((value, index) => value === stored[index]);
    if (isSame && bound !== undefined) return bound;
    // A replaced immutable row has already named its fields.
    const isInPlace =
      cell.identified && values.length === stored.length && cell.filledRows.every((row, i) => row.bound === stored[i]);
    if (!isSame && !isInPlace) this.changed.push(cell);
    return bound instanceof Set ? new Set(values) : values;
  }

  #allRows(cell: ListCell): unknown[] {
    const { filledRows, node, stored } = cell;
    const mayBeSame = filledRows.length === stored.length;
    return filledRows.map((row, index) => {
      const item = stored[index];
      const isPlainRow = mayBeSame && row.bound === undefined && storedIdentifier(node.row, item) === '';
      return isPlainRow && showsSame(row, storedCell(node.row, item, row)) ? item : this.#row(row);
    });
  }

  /** A validation group that reaches into rows changes their fields, and never which rows there are. */
  #someRows(cell: ListCell): unknown[] {
    const { stored, identified } = cell;
    if (!identified && stored.length > 0) {
      throw new DefinitionError(
        `${cell.title}: its rows have no identifier, so part of one cannot be updated. ` +
          `Put all of "${cell.path}" in the validation group, or give the rows an identifier.`,
      );
    }
    const written = cell.filledRows
      .map((row) => [row.bound, this.#row(row)] as const)
      .filter(([, value]) => value !== ABSENT);
    if (!identified) return written.map(([, value]) => value);
    const byEntity = new Map(written);
    return stored.map((entity) => byEntity.get(entity) ?? entity);
  }
}

/** The data of a valid tree, or of its base fieldset. */
export function dataOf(root: Cell, base: string | undefined, writer: Writer): unknown {
  const value = writer.write(base === undefined ? root : (root.child(base) as Cell));
  if (value !== ABSENT) return value;
  return (base === undefined ? root.bound : root.child(base)?.bound) ?? {};
}
