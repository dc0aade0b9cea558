import type { Issue } from '../../support/issue.js';
import { DefinitionError } from '../../support/mistake.js';
import { isEmpty, isPlainObject, own } from '../../support/values.js';
import { isData } from '../plan/nodes.js';
import type { Branch, Cell, GroupCell, LeafCell, ListCell } from './cell.js';
import { looksSame } from './compare.js';
import { isObject } from './identity.js';
import { denseChild } from './paths.js';
import { refreshView } from './scope.js';

/** The keys under which the rules that were derived from a schema report each sort of fault. */
const KEYS = {
  type: /^(?:isEmpty|not(?:Number|Int|Boolean|InArray|Date)|tooManyDecimals)$/,
  low: /^(?:isEmpty|notGreaterThan|dateNotAfter)|Too(?:Short|Few|Small)$|^tooFewItems$/,
  high: /^(?:notLessThan|dateNotBefore)|Too(?:Long|Many|Big)$|^tooManyItems$/,
  step: /^stepInvalid$/,
  format: /^(?:regexNotMatch|emailAddressInvalidFormat|notUri|notDate)$/,
};

/** `rule` is a refinement, which no derived rule repeats. */
export type Fault = keyof typeof KEYS | 'rule';

/** One issue of a schema that the fields were derived from. */
export interface Finding {
  readonly path: readonly string[];
  readonly fault: Fault;
  /** How our catalogues say it. */
  readonly issue: Issue;
  /** The schema's own custom message. */
  readonly wording: string | undefined;
}

/** The answer of such a schema. Beside findings, `value` is as much of the output as it could make. */
export interface Findings {
  readonly value: unknown;
  readonly findings: readonly Finding[];
}

/** A stored password or file, which the schema is not shown. */
const isWithheld = (cell: Cell): boolean =>
  cell.kind === 'field' && cell.node.type.secret === true && cell.state === 'kept' && !isEmpty(cell.bound);

/** Whether a finding is about something that this input does not have to answer for. */
function isExcused(cell: Cell, { fault }: Finding): boolean {
  // A refinement may compare a field that was sent with a stored one, and blame the latter.
  if (cell.state === 'unsent') return fault !== 'rule' || !cell.run.hasBound;
  return cell.state === 'unselected' || (isWithheld(cell) && fault !== 'rule');
}

function cellFor(from: Cell, finding: Finding): Cell | undefined {
  let cell = from;
  for (const key of finding.path) {
    if (cell.kind === 'field') break;
    const next = denseChild(cell, key);
    if (!next && cell.kind === 'fieldset' && finding.fault === 'type') {
      throw new DefinitionError(
        `${cell.title}: its schema requires "${key}", which is not a field. Add the field, or omit it from the schema.`,
      );
    }
    if (!next || next.off || next.state === 'blank') break;
    if (isExcused(next, finding)) return undefined;
    cell = next;
  }
  return cell.kind !== 'field' && cell.hasUnselected ? undefined : cell;
}

/** Gives a custom message to the issue of the derived rule that found the same fault. */
function reword({ issues = [], node }: Cell, { fault, wording }: Finding): boolean {
  const at = fault === 'rule' ? -1 : issues.findIndex(({ key, message }) => KEYS[fault].test(key) && !message);
  const issue = issues[at];
  if (issue) issues[at] = { ...issue, message: own(node.messages, issue.key) ?? wording };
  return issue !== undefined;
}

/** Reports the findings that count, and says whether there were any. */
function report(from: Cell, findings: readonly Finding[]): boolean {
  const hadFailed = new Map<Cell, boolean>();
  for (const finding of findings) {
    const cell = cellFor(from, finding);
    if (!cell) continue;
    if (!hadFailed.has(cell)) hadFailed.set(cell, cell.issues !== undefined);
    const { fault, wording } = finding;
    const isBlank = cell.kind === 'field' && isEmpty(cell.value);
    const isAnswered = hadFailed.get(cell) && (wording === undefined || reword(cell, finding) || isBlank);
    if (isAnswered) continue;
    const plain = isBlank && fault !== 'rule' ? cell.node.emptyIssue : finding.issue;
    const issue = wording === undefined ? plain : { key: 'schema', message: wording };
    if (!cell.issues?.some(({ key, message }) => key === issue.key && message === issue.message)) cell.fail(issue);
  }
  return hadFailed.size > 0;
}

function giveLeaf(cell: LeafCell, value: unknown): void {
  const isOpen = cell.state === 'checked' || (cell.state === 'kept' && cell.bound === undefined);
  // The stored value has been through the schema's transforms once already.
  const isUntouched = cell.untouched || (cell.bound !== undefined && looksSame(cell, cell.value, cell.bound));
  if (isOpen && !isUntouched) cell.value = value;
}

function giveFields(cell: GroupCell, output: unknown): void {
  if (!isPlainObject(output)) return;
  for (const child of cell.children) {
    const wasBlank = child.kind !== 'field' || isEmpty(child.value) || child.value === false;
    if (isData(child.node) && (wasBlank || Object.hasOwn(output, child.key))) give(child, output[child.key]);
  }
}

function giveRows({ filledRows, unseen }: ListCell, output: unknown): void {
  if (!Array.isArray(output) || output.length !== filledRows.length + unseen.length) return;
  // A transform that sorts the rows must not write one record's values to another.
  const isInPlace = (row: Cell, index: number): boolean => {
    const identifier = row.kind === 'fieldset' && isObject(row.bound) ? row.identifier : undefined;
    return !identifier || String(own(output[index] ?? {}, identifier.key)) === String(identifier.bound);
  };
  if (filledRows.every(isInPlace)) for (const [index, row] of filledRows.entries()) give(row, output[index]);
}

function giveBranch(cell: Branch, output: unknown): void {
  if (cell.kind === 'collection') giveRows(cell, output);
  else if (cell.kind === 'fieldset') giveFields(cell, output);
  else if (cell.chosen) giveBranch(cell.chosen, output);
  const isWhole = !cell.hasUnselected && !(cell.kind === 'fieldset' && cell.partial);
  // A stored object is written field by field.
  if (isWhole && cell.kind !== 'variant' && !isObject(cell.stored)) cell.output = output;
}

/** Hands an output down to the cells, so that it also reaches bound objects and the data of a partial update. */
function give(cell: Cell, output: unknown): void {
  if (output === undefined || cell.state === 'blank') cell.nothing = output;
  if (cell.off || cell.locked) return;
  if (cell.kind === 'field') giveLeaf(cell, output);
  else if (cell.state === 'checked') giveBranch(cell, output);
  refreshView(cell);
}

export function recordFindings(cell: Cell, { value, findings }: Findings): undefined {
  if (!report(cell, findings)) give(cell, value);
}
