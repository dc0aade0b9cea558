import { rehearse } from '../../hydrator/field-hydrator.js';
import { instantiate } from '../../hydrator/instantiate.js';
import { DefinitionError } from '../../support/mistake.js';
import { type Data, isEmpty, isPlainObject } from '../../support/values.js';
import { isData } from '../plan/nodes.js';
import type { Branch, Cell, GroupCell, LeafCell, ListCell, VariantCell } from './cell.js';
import { isActive } from './check.js';
import { looksSame } from './compare.js';
import { isObject, variantFor } from './identity.js';
import { needsNotes, noteWrite } from './notes.js';
import { checkLoaded, checkTakes, chosenItems, isCollection, listLike } from './write-collection.js';
import { repeatedItems, withUnseen } from './write-list.js';
import {
  ABSENT,
  isFresh,
  isHeldBySetter,
  isLeftOut,
  isLeftToObject,
  isOneWrite,
  nothingFor,
  takeOutput,
} from './write-rules.js';

interface Made {
  readonly cell: Cell;
  readonly value: unknown;
  readonly changed: readonly Cell[];
}

/** The write to one bound object, or to a copy of it. */
interface Step {
  readonly cell: GroupCell;
  readonly data: Data | undefined;
  readonly holder: Data;
}

function take({ cell, data, holder }: Step): unknown {
  const written = data ? cell.node.binding.hydrator.hydrate(data, holder) : holder;
  if (isObject(written)) noteWrite(written, cell, cell.bound as Data);
  return written;
}

/** Turns a valid tree into its data, and writes that to the bound objects. */
export class Writer {
  /** The cells that differ from their bound values. */
  readonly changed: Cell[] = [];

  #repeated: Map<ListCell, Map<Cell, unknown>> | undefined;
  /** The new objects and lists that the rehearsal made, so that none is made twice. */
  readonly #made: Made[] = [];
  #madeByCell: ReadonlyMap<Cell, Made> | undefined;
  /** What the rehearsal put off. There is no such list if the outcome of one write may decide another. */
  #steps: Step[] | undefined = [];
  #isRehearsal = false;
  #isInNewRow = false;

  /** Writes to bound objects after a rehearsal that changes none, so that what is known to fail does so first. */
  writeBound(cell: Cell): unknown {
    this.#prepare(cell);
    if (isOneWrite(cell)) return this.write(cell);
    this.#isRehearsal = true;
    const value = this.write(cell);
    this.#isRehearsal = false;
    if (this.#steps) {
      for (const step of this.#steps) take(step);
      return value;
    }
    this.changed.length = 0;
    this.#madeByCell = new Map(this.#made.map((made) => [made.cell, made]));
    return this.write(cell);
  }

  /** Finds the rows that stay as they are. */
  #prepare(cell: Cell): void {
    if (cell.state !== 'checked' || !isObject(cell.bound) || !isActive(cell)) return;
    // A program that sends an empty list means it.
    if (cell.sent && !cell.run.fromBrowser && isCollection(cell.bound)) checkLoaded(cell);
    if (cell.kind === 'collection' && !cell.hasUnselected)
      this.#repeated = (this.#repeated ?? new Map()).set(cell, repeatedItems(cell));
    for (const child of cell.children) if (typeof child.bound === 'object') this.#prepare(child);
  }

  write(cell: Cell): unknown {
    const { state, bound, node } = cell;
    if (state === 'unsent' || state === 'unselected') {
      // Switching a field off clears it even though it was not sent, but only where its value is known.
      const clears = cell.off && node.when?.clear && state === 'unsent' && !cell.locked && bound !== undefined;
      return clears ? this.#replace(cell, null) : ABSENT;
    }
    if (cell.off)
      return node.when?.clear && !cell.locked ? this.#replace(cell, cell.nothing) : (bound ?? nothingFor(cell));
    if (cell.untouched) return cell.stored === undefined ? nothingFor(cell) : cell.stored;
    if (cell.kind === 'field') return this.#field(cell);
    if (state === 'blank') return this.#replace(cell, cell.nothing);
    if (state === 'kept') return bound !== undefined ? bound : cell.kind === 'collection' ? [] : null;
    const isNew = cell.run.hasBound && !isObject(((cell.kind === 'variant' && cell.chosen) || cell).bound);
    return isNew ? this.#once(cell) : this.#branch(cell);
  }

  #once(cell: Branch): unknown {
    const made = this.#madeByCell?.get(cell);
    if (made) {
      for (const each of made.changed) this.changed.push(each);
      return made.value;
    }
    const before = this.changed.length;
    const value = this.#branch(cell);
    if (this.#isRehearsal) this.#made.push({ cell, value, changed: this.changed.slice(before) });
    return value;
  }

  #branch(cell: Branch): unknown {
    if (cell.kind === 'collection')
      return cell.output !== undefined && !cell.run.hasBound ? cell.output : this.#list(cell);
    return cell.kind === 'variant' ? this.#variant(cell) : this.#group(cell, {});
  }

  #replace(cell: Cell, value: unknown): unknown {
    if (this.#isInNewRow) return value;
    if (cell.bound === undefined ? !isEmpty(value) && value !== false : cell.bound !== value) this.changed.push(cell);
    return value;
  }

  #field(cell: LeafCell): unknown {
    const { value, bound } = cell;
    if (bound !== undefined && (cell.state === 'kept' || looksSame(cell, value, bound))) return bound;
    // A blank password or file input keeps the stored value, which a record that lacks it may only not have loaded.
    if (cell.node.type.secret && isEmpty(value) && isLeftOut(cell)) return ABSENT;
    const isList = cell.node.type.multiple && Array.isArray(value) && isCollection(bound);
    if (!isList) return this.#replace(cell, value);
    this.changed.push(cell);
    return this.#listLike(cell, chosenItems(cell, value));
  }

  #listLike(cell: Cell, items: unknown[]): unknown {
    if (!this.#isRehearsal || !isCollection(cell.bound)) return listLike(cell.bound, items);
    checkTakes(cell, items);
    this.#steps = undefined;
    return cell.bound;
  }

  /** Adds what is to be written to a group's object, and says whether there is any. */
  #gather(cell: GroupCell, data: Data): boolean {
    const hasTarget = isObject(cell.bound);
    const output = cell.output ?? cell.variant?.output;
    let isDirty = false;
    const { children } = cell;
    for (let index = 0; index < children.length; index++) {
      const child = children[index] as Cell;
      if (child.kind === 'field' && output === undefined) {
        if (hasTarget && child.untouched && child.bound !== undefined && !child.off) continue;
        if (!hasTarget && isFresh(child)) {
          data[child.key] = this.#isInNewRow ? child.value : this.#replace(child, child.value);
          continue;
        }
      }
      if (!isData(child.node) || isLeftToObject(child, cell)) continue;
      if (child.kind === 'field' && isObject(output)) takeOutput(child, output);
      const before = this.changed.length;
      const value = this.write(child);
      const hasChanged = this.changed.length > before;
      if (value === ABSENT || (hasTarget && value === child.bound && !hasChanged)) continue;
      if (hasTarget && hasChanged && (child.kind !== 'field' || child.node.type.multiple)) checkLoaded(child);
      data[child.key] = value;
      isDirty = true;
    }
    return isDirty;
  }

  #update(cell: GroupCell, target: Data): unknown {
    const gathered: Data = {};
    const data = this.#gather(cell, gathered) ? gathered : undefined;
    const holder = data && isHeldBySetter(cell) ? { ...target } : target;
    if (!data && this.#isRehearsal && !needsNotes(cell)) return holder;
    const step = { cell, data, holder };
    if (!this.#isRehearsal) return take(step);
    const outcome = data ? rehearse(cell.node.binding.hydrator, data, holder) : holder;
    if (outcome === holder) this.#steps?.push(step);
    else this.#steps = undefined;
    return outcome ?? holder;
  }

  #group(cell: GroupCell, data: Data): unknown {
    if (isObject(cell.bound)) return this.#update(cell, cell.bound);
    const { hydrator, object } = cell.node.binding;
    this.#gather(cell, data);
    let written: unknown = data;
    if (!cell.partial && !cell.hasUnselected) {
      written =
        object || hydrator.create ? instantiate(hydrator, data, object) : (cell.output ?? cell.variant?.output ?? data);
    }
    if (isObject(written)) noteWrite(written, cell);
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
      const written = this.#group(chosen, { ...kind });
      return rest.length > 0 && isPlainObject(written) ? { ...Object.fromEntries(rest), ...written } : written;
    }
    const made = this.#group(chosen, hydrator.create ? { ...kind } : {}) as Data;
    const { key } = discriminator;
    const saysKind = variantFor(node, made) === chosen.node && (!(key in made) || made[key] === kind[key]);
    return saysKind ? made : hydrator.hydrate(kind, made);
  }

  /** A row that is not matched to a stored one is a change of its list, not of each of its fields. */
  #row(row: Cell): unknown {
    if (row.bound !== undefined || this.#isInNewRow) return this.write(row);
    const before = this.changed.length;
    this.#isInNewRow = true;
    const value = this.write(row);
    this.#isInNewRow = false;
    if (this.changed.length > before) this.changed.length = before;
    return value;
  }

  #list(cell: ListCell): unknown {
    const { bound, items: stored } = cell;
    const values = cell.hasUnselected ? this.#someRows(cell) : withUnseen(this.#allRows(cell), cell);
    const isSame = values.length === stored.length && values.every((value, index) => value === stored[index]);
    if (isSame && bound !== undefined) return bound;
    // A replaced immutable row has already named its fields.
    const isInPlace =
      cell.identified && values.length === stored.length && cell.filledRows.every((row, i) => row.bound === stored[i]);
    if (!isSame && !isInPlace) this.changed.push(cell);
    return this.#listLike(cell, values);
  }

  #allRows(cell: ListCell): unknown[] {
    const repeated = this.#repeated?.get(cell);
    return cell.filledRows.map((row) => (repeated?.has(row) ? repeated.get(row) : this.#row(row)));
  }

  /** A validation group that reaches into rows changes their fields, and never which rows there are. */
  #someRows(cell: ListCell): unknown[] {
    const { items: stored, identified } = cell;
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
  const start = base === undefined ? root : (root.child(base) as Cell);
  const value = root.run.hasBound ? writer.writeBound(start) : writer.write(start);
  if (value !== ABSENT) return value;
  return (base === undefined ? root.bound : root.child(base)?.bound) ?? {};
}
