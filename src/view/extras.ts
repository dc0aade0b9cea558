import { isCounted } from '../element/compile.js';
import { MARKERS } from '../input-filter/plan/markers.js';
import { followedBy } from '../input-filter/run/basis.js';
import type { LeafCell } from '../input-filter/run/cell.js';
import { keysOf } from '../input-filter/run/paths.js';
import { type Affixes, affixesOf } from './affixes.js';
import { wordingFor } from './catalogue.js';
import { type CountView, countOf } from './count.js';
import { type Field, fieldBeside, leafOf, traitsOf } from './field.js';
import { type FileView, fileMarkers, filesOf } from './files.js';
import { type PartView, partsOf } from './parts.js';
import type { ButtonView } from './plain/types.js';
import type { Marker } from './rows.js';

/** What some controls have around them, or in their place. */
export interface Extras extends Affixes {
  readonly count?: CountView;
  /** Fetches choices that follow a sibling. `data-fl-refresh` lists the names of the controls that they follow. */
  readonly refresh?: ButtonView;
  readonly files?: readonly FileView[];
  /** Hidden inputs that go wherever the control does. */
  readonly markers?: readonly Marker[];
  readonly parts?: readonly PartView[];
}

const allFollowedBy = (cell: LeafCell): LeafCell[] =>
  followedBy(cell).flatMap((each) => [each, ...allFollowedBy(each)]);

function refreshOf(field: Field, cell: LeafCell): ButtonView {
  const names = [...new Set(allFollowedBy(cell))].flatMap((each) => {
    const { name } = fieldBeside(field, each);
    return each.node.type.parts?.keys.map((key) => `${name}[${key}]`) ?? name;
  });
  return {
    label: wordingFor(cell, 'refreshChoices', field.label),
    attributes: {
      type: 'submit',
      name: MARKERS.action,
      value: `refresh:${keysOf(cell).join('.')}`,
      formnovalidate: true,
      'data-fl-for': field.id,
      'data-fl-refresh': JSON.stringify(names),
    },
  };
}

function describe(field: Field): Extras {
  const cell = leafOf(field);
  const { node } = cell;
  if (node.type.parts) return { parts: partsOf(field) };
  if (node.type.choices) return node.hasDependents && !cell.locked ? { refresh: refreshOf(field, cell) } : {};
  if (!node.hasFiles) return { ...affixesOf(cell), ...(isCounted(node) && !cell.locked && { count: countOf(cell) }) };
  const [files, markers] = [filesOf(field), fileMarkers(field)];
  return { ...(files.length > 0 && { files }), ...(markers.length > 0 && { markers }) };
}

const known = new WeakMap<Field, Extras>();

export function extrasOf(field: Field): Extras | undefined {
  if (!traitsOf(field).hasExtras) return undefined;
  const extras = known.get(field) ?? describe(field);
  known.set(field, extras);
  return extras;
}

/** Whether its extras, but for the values of a date's boxes, follow from its language and its `controlState`. */
export function hasFixedExtras(field: Field): boolean {
  const { node } = leafOf(field);
  if (node.type.parts) return field.errors.length === 0;
  if (node.hasFiles) return filesOf(field).length === 0 && fileMarkers(field).length === 0;
  return !node.hasDependents;
}
