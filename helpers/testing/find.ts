import { keysIn, legendOf, type PageField } from './fields.js';
import { entriesOf, type Page } from './page.js';
import { squeezed } from './text.js';

interface Member {
  readonly field: PageField;
  /** What is left of its keys. */
  readonly rest: readonly string[];
}

/** The fields of the form or of a part of it. */
export interface Part {
  readonly members: readonly Member[];
  /** A legend does not tell how many keys lead to its group: it may be up to this many of those that are left. */
  readonly slack: number;
}

/** What a path or a label names. */
export type Target = PageField | Part;

export const isPart = (target: Target): target is Part => 'members' in target;

export const fieldsIn = (target: Target): PageField[] =>
  isPart(target) ? target.members.map(({ field }) => field) : [target];

export const whole = (fields: readonly PageField[]): Part => ({
  members: fields.map((field) => ({ field, rest: field.keys })),
  slack: 0,
});

const isRowKey = (key = ''): boolean => /^\d+$/.test(key);

/** The keys after a path, which may leave out the `_kind` of a variant. */
function after(keys: readonly string[], path: readonly string[]): readonly string[] | undefined {
  let at = 0;
  for (const key of path) {
    if (keys[at] !== key && keys[at]?.startsWith('_')) at++;
    if (keys[at++] !== key) return undefined;
  }
  return keys.slice(at);
}

function atPath({ members, slack }: Part, path: readonly string[]): Target[] {
  for (let skipped = 0; skipped <= slack && path.length > 0; skipped++) {
    const found = members.flatMap(({ field, rest: keys }) => {
      const rest = after(keys.slice(skipped), path);
      return rest ? { field, rest } : [];
    });
    const below = found.filter(({ rest }) => rest.length > 0);
    const exact = found.filter(({ rest }) => rest.length === 0).map(({ field }) => field);
    if (found.length > 0) return below.length > 0 ? [...exact, { members: below, slack: 0 }] : exact;
  }
  return [];
}

const rowsAround = (element: Element | null | undefined): number =>
  element ? Number(element.hasAttribute('data-fl-row')) + rowsAround(element.parentElement) : 0;

/** Takes off the keys that lead to the innermost of this many rows. */
function inRows({ field, rest }: Member, depth: number): Member {
  const ends = field.keys.flatMap((key, at) => (isRowKey(key) ? at + 1 : []));
  const inside = field.keys.slice(ends[depth - 1] ?? 0);
  return { field, rest: inside.length < rest.length ? inside : rest };
}

function partIn(fieldset: Element, all: readonly Member[]): Part {
  const depth = rowsAround(fieldset);
  const members = all.filter(({ field }) => field.fieldsets.includes(fieldset)).map((each) => inRows(each, depth));
  const [first = [], ...others] = members.map(({ rest }) => rest).filter((rest) => rest.length > 0);
  const differs = first.findIndex((key, at) => others.some((rest) => rest[at] !== key));
  return { members, slack: differs < 0 ? first.length - 1 : differs };
}

function underLegend({ members }: Part, text: string): Part[] {
  const fieldsets = [...new Set(members.flatMap(({ field }) => field.fieldsets))];
  const named = fieldsets.filter((fieldset) => legendOf(fieldset) === text);
  return named
    .filter((fieldset) => !named.some((other) => other !== fieldset && other.contains(fieldset)))
    .map((fieldset) => partIn(fieldset, members));
}

/** All that a key could mean. A path comes before a label, and `isGroup` says which of a label and a legend does. */
export function find(part: Part, key: string, isGroup: boolean): Target[] {
  const byPath = atPath(part, keysIn(key));
  if (byPath.length > 0) return byPath;
  const text = squeezed(key);
  const labelled = fieldsIn(part).filter(({ labels }) => labels.includes(text));
  if (text === '' || (labelled.length > 0 && !isGroup)) return labelled;
  const groups = underLegend(part, text);
  return groups.length > 0 ? groups : labelled;
}

/** What each row of a collection could mean, in the order of the page. */
export function rowsOf(part: Part): Target[][] | undefined {
  const members = part.members.filter(({ rest }) => rest.length > 0);
  for (let at = 0; at <= part.slack; at++) {
    if (!members.every(({ rest }) => isRowKey(rest[at]))) continue;
    const rows = new Map<string, Member[]>();
    for (const member of members) {
      const path = member.rest.slice(0, at + 1).join('.');
      if (!rows.get(path)?.push(member)) rows.set(path, [member]);
    }
    return [...rows].map(([path, row]) => atPath({ members: row, slack: 0 }, keysIn(path)));
  }
  return undefined;
}

/** Those that no condition switches off, such as the fields of the kind that is chosen. */
export function inUse(page: Page, targets: readonly Target[]): Target[] {
  const sent = entriesOf(page);
  const isOn = (element: Element | null): boolean => {
    const box = element?.closest<HTMLElement>('[data-fl-when]');
    if (!box) return true;
    const texts = sent.getAll(box.dataset.flWhen ?? '').map((value) => String(value).trim());
    const wanted: string[] = JSON.parse(box.dataset.flIs ?? '[]');
    return (texts.length > 0 ? texts : ['']).some((text) => wanted.includes(text)) && isOn(box.parentElement);
  };
  return targets.filter((target) => fieldsIn(target).some(({ controls }) => isOn(controls[0])));
}
