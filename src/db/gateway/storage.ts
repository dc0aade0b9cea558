import { calendars } from '../../element/calendar.js';
import type { LeafNode, PlanNode } from '../../input-filter/plan/nodes.js';

type CalendarName = keyof typeof calendars;

/** How a field's values are kept. `plain` ones go to and from the driver as they are. */
export type Storage = 'json' | 'boolean' | 'number' | 'decimal' | 'instant' | CalendarName | 'plain';

const isCalendar = (name: string): name is CalendarName => name in calendars;

/** A date with a `format` of its own is shown in a text box, so only what it accepts tells its kind. */
function calendarOf({ type, options }: LeafNode): CalendarName | undefined {
  if (isCalendar(type.control)) return type.control;
  if (typeof options.format !== 'string') return undefined;
  if (type.jsonSchema?.format === 'date') return 'date';
  const accepts = (name: CalendarName): boolean => String(type.jsonSchema?.pattern).includes(calendars[name].pattern);
  return (['datetime-local', 'time', 'month'] as const).find(accepts);
}

export function storageOf(node: PlanNode): Storage {
  return node.kind !== 'field' || node.type.takes === 'any' || node.type.multiple ? 'json' : leafStorage(node);
}

/** For one value of a field, which may be an item of a list. */
export function leafStorage(node: LeafNode): Storage {
  const { type, options } = node;
  const calendar = calendarOf(node);
  if (calendar) return options.timeZone === undefined ? calendar : 'instant';
  if (type.control === 'checkbox') return 'boolean';
  if (type.jsonType === 'number') return 'number';
  return type.attributes?.inputmode === 'decimal' && !type.finish ? 'decimal' : 'plain';
}

export const isJson = (node: PlanNode): boolean => storageOf(node) === 'json';

/** A day or a time in no zone, which the program holds as ISO text. */
export const isWallClock = (storage: Storage): storage is CalendarName => isCalendar(storage);
export const isTemporal = (storage: Storage): boolean => storage === 'instant' || isWallClock(storage);
