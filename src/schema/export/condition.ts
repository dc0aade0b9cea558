import type { Condition, GroupNode, LeafNode, PlanNode } from '../../input-filter/plan/nodes.js';
import { meets } from '../../input-filter/run/conditions.js';
import type { JsonSchema } from '../../support/rule.js';
import { defaultOf, opaqueFilters } from './field.js';
import { oneOfValues } from './keywords.js';

/** When a field is switched on: if its group matches all of `tests`. With none, it always is. */
export interface Switch {
  readonly tests: readonly JsonSchema[];
  /** Whether it is on when nothing is sent for its group. */
  readonly byDefault: boolean;
}

const ALWAYS: Switch = { tests: [], byDefault: true };

/** `never` if no input switches it on, and `unknown` if keywords cannot tell. */
export type Switching = Switch | 'never' | 'unknown';

/** Whether a field identifies an entity, and so is never taken from the input. */
export const isIdentifier = (node: PlanNode, group: GroupNode): boolean =>
  group.binding.object !== undefined && group.children[group.identifierAt] === node;

function onValues(control: LeafNode, group: GroupNode, when: Condition): Switching {
  const { name, type } = control;
  const { is } = when;
  const holdsFor = (value: unknown): boolean => meets(when, control, value);
  const byDefault = holdsFor(defaultOf(control) ?? (type.toggle && !type.multiple ? false : null));
  if (control.readonly || isIdentifier(control, group)) return byDefault ? ALWAYS : 'never';

  const offered = type.jsonSchema?.enum as unknown[] | undefined;
  const spelt = [...is, ...is.map(Number).filter(Number.isFinite), true, false];
  const values = [...new Set(offered ?? spelt.filter((value) => typeof value === (type.jsonType ?? typeof value)))];
  const matching = values.filter((value) => value !== '' && holdsFor(value));
  const orEmpty = holdsFor(null);
  const some = { contains: oneOfValues(matching) };
  const schema = type.multiple
    ? { type: 'array', ...(orEmpty ? { anyOf: [some, { maxItems: 0 }] } : some) }
    : oneOfValues(orEmpty ? [...matching, null, ''] : matching);
  return { tests: [{ properties: { [name]: schema }, ...(!byDefault && { required: [name] }) }], byDefault };
}

/** When a child of a group is switched on. `kind` is the group's, if it is one of a variant's. */
export function switchOf({ when }: PlanNode, group: GroupNode, kind: string | undefined): Switching {
  if (!when) return ALWAYS;
  if (when.field === undefined) return 'unknown';
  const control = group.children[group.positions.get(when.field) ?? -1];
  if (!control) return when.is.includes(kind as string) ? ALWAYS : 'never';
  if (control.kind !== 'field') return 'unknown';
  const { takes, role, finish } = control.type;
  const isOpaque = takes === 'any' || role || finish;
  if (isOpaque) return 'unknown';
  if (control.fallback !== undefined || opaqueFilters(control).length > 0) return 'unknown';
  // What depends on a field that is switched off goes off with it.
  const above = switchOf(control, group, kind);
  const own = onValues(control, group, when);
  if (above === 'never' || own === 'never') return 'never';
  if (above === 'unknown' || own === 'unknown') return 'unknown';
  return { tests: [...above.tests, ...own.tests], byDefault: above.byDefault && own.byDefault };
}
