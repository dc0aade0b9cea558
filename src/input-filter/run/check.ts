import { Refusal } from '../../support/issue.js';
import { abandon, copyData, isBlank, isEmpty, toList } from '../../support/values.js';
import type { Verdict } from '../../validator/define.js';
import type { Branch, Cell, LeafCell, ListCell } from './cell.js';
import { type Pending, place, runChain } from './chain.js';
import { conditionWasSent } from './conditions.js';
import { applyFilters } from './convert.js';
import { isStranded } from './dependents.js';
import { sibling } from './paths.js';
import { refreshView, scopeOf, viewOf } from './scope.js';

/** Apart from its callers, since a function that makes a closure pays for that on every call. */
const later = <T>(pending: Promise<void>, next: (cell: T) => Pending, cell: T): Promise<void> =>
  pending.then(() => next(cell));

/** A field that was not sent is still held to the rules that read a field that was. */
function checkUnsent(cell: Cell): Pending {
  const { node } = cell;
  if (cell.locked) return undefined;
  if (cell.state === 'unsent' && node.required && conditionWasSent(cell) && !cell.sent) {
    const stored = cell.kind === 'field' ? cell.value : cell.bound;
    if (isBlank(stored) || stored === false) cell.fail(node.emptyIssue);
  }
  return node.kind !== 'field' || node.rules.length === 0 || cell.issues ? undefined : runRulesOnSiblings(cell);
}

function runRulesOnSiblings(cell: Cell): Pending {
  const value = viewOf(cell);
  const rules = cell.node.rules.filter(
    (rule) => (rule.runsOnEmpty || !isEmpty(value)) && rule.fields.some((name) => sibling(cell, name)?.sent),
  );
  return runChain(cell, value, rules);
}

function isUnanswered(cell: LeafCell, value: unknown): boolean {
  const { node } = cell;
  // Where someone else has changed it meanwhile, theirs is the value that stays.
  if (cell.outdated) return false;
  if (!cell.sent && (node.required || node.fallback !== undefined)) return true;
  if (!node.required || node.allowEmpty || node.continueIfEmpty) return false;
  return value === false ? node.type.toggle === true && !node.standalone : isBlank(value);
}

function checkEmpty(cell: LeafCell, value: unknown): Pending {
  const { rules, schema, continueIfEmpty } = cell.node;
  if (continueIfEmpty) return runChain(cell, value, rules, schema);
  return rules.length === 0
    ? undefined
    : runChain(
        cell,
        value,
        rules.filter((rule) => rule.runsOnEmpty),
      );
}

function passesChecks(cell: LeafCell, value: unknown): boolean {
  const { checks } = cell.node;
  for (let index = 0; index < checks.length; index++) {
    // No built-in check is async.
    const verdict = checks[index]?.check(value, scopeOf(cell)) as Verdict;
    if (verdict === undefined) continue;
    for (const issue of toList(verdict)) place(cell, issue);
    if (cell.issues) return false;
  }
  return true;
}

function checkValue(cell: LeafCell): Pending {
  const { node, value } = cell;
  const isFilled = cell.sent && (typeof value === 'number' || (typeof value === 'string' && !isBlank(value)));
  if (!isFilled && isUnanswered(cell, value)) return void cell.fail(node.emptyIssue);
  if (!isFilled && isEmpty(value)) return checkEmpty(cell, value);
  const hasChecks = node.checks.length > 0 && !node.type.finish && !cell.outdated;
  if (hasChecks && !passesChecks(cell, value)) return undefined;
  return node.rules.length === 0 && !node.schema ? undefined : runChain(cell, value, node.rules, node.schema);
}

function useFallback(cell: LeafCell): undefined {
  if (!cell.issues) return;
  const value = applyFilters(copyData(cell.node.fallback), cell);
  if (value instanceof Refusal) return;
  cell.issues = undefined;
  cell.value = value;
  refreshView(cell);
}

function checkLeaf(cell: LeafCell): Pending {
  const pending = cell.issues ? undefined : checkValue(cell);
  if (cell.node.fallback === undefined) return pending;
  return pending ? later(pending, useFallback, cell) : useFallback(cell);
}

function checkLength(cell: ListCell): boolean {
  // Rows that are missing make any result wrong, whichever of their fields are selected.
  if (!cell.isCut && !cell.isOverfull) return cell.hasUnselected || checkCount(cell);
  cell.fail(cell.isCut ? { key: 'rowsLeftOut' } : { key: 'tooManyItems', params: { max: cell.node.max } });
  return false;
}

function checkCount(cell: ListCell): boolean {
  const { node, filledRows, items: stored, unseen, identified } = cell;
  const length = filledRows.length + unseen.length;
  const kept = identified ? filledRows.filter((row) => row.bound !== undefined).length + unseen.length : length;
  const added = identified && stored.length > 0 ? length > kept : length > Math.max(stored.length, node.count);
  if (length === 0 && node.required) cell.fail(node.emptyIssue);
  else if (length < node.min) cell.fail({ key: 'tooFewItems', params: { min: node.min } });
  else if (length > node.max) cell.fail({ key: 'tooManyItems', params: { max: node.max } });
  else if (!node.allowAdd && added) cell.fail({ key: 'addNotAllowed' });
  else if (!node.allowRemove && kept < stored.length) cell.fail({ key: 'removeNotAllowed' });
  return !cell.issues;
}

/** A group's or list's own rules, once its parts are done. */
function checkWhole(cell: Branch): Pending {
  const { node } = cell;
  if (cell.kind === 'collection' && !checkLength(cell)) return undefined;
  return node.rules.length === 0 && !node.schema ? undefined : runOwnRules(cell);
}

function runOwnRules(cell: Branch): Pending {
  const { node } = cell;
  if (cell.kind === 'variant' && !cell.chosen) return undefined;
  const value = viewOf(cell);
  if (isEmpty(value))
    return runChain(
      cell,
      value,
      node.rules.filter((rule) => rule.runsOnEmpty),
    );
  const isPartial = cell.kind === 'fieldset' && cell.partial;
  const applies = (fields: readonly string[]): boolean =>
    !isPartial || fields.length === 0 || fields.some((name) => cell.child(name)?.sent);
  return runChain(
    cell,
    value,
    node.rules.filter((rule) => applies(rule.fields)),
    node.schema,
  );
}

function hasIssues(cell: Cell): boolean {
  return isActive(cell) && (cell.issues !== undefined || cell.children.some(hasIssues));
}

/** Starts the parts side by side. One with `breakOnFailure` makes the later ones wait for it. */
function checkParts(cell: Branch, from: number): Pending {
  const { children } = cell;
  const { pace } = cell.run;
  let waiting: Promise<void>[] | undefined;
  for (let index = from; index < children.length; index++) {
    if (pace?.pause) return resumeLater(pace.pause, cell, index, waiting);
    const child = children[index] as Cell;
    let pending = child.kind === 'field' ? checkField(child) : checkBranch(child);
    if (pace && child.kind === 'field') pace.countField(pending !== undefined);
    const breaks = child.node.breakOnFailure;
    if (!breaks && !pending) continue;
    if (breaks && pending) pending = resumeAfter(pending, cell, index);
    if (pending) {
      abandon(pending);
      waiting ??= [];
      waiting.push(pending);
      if (breaks) break;
    } else if (breaks && hasIssues(child)) {
      skipFrom(cell, index + 1);
      break;
    }
  }
  return waiting && Promise.all(waiting).then(() => {});
}

const resumeLater = (pause: Promise<void>, cell: Branch, index: number, waiting: Promise<void>[] = []): Promise<void> =>
  Promise.all([...waiting, pause.then(() => checkParts(cell, index))]).then(() => {});

const resumeAfter = (pending: Promise<void>, cell: Branch, index: number): Promise<void> =>
  pending.then(() =>
    hasIssues(cell.children[index] as Cell) ? skipFrom(cell, index + 1) : checkParts(cell, index + 1),
  );

function skipFrom(cell: Cell, from: number): undefined {
  for (const child of cell.children.slice(from)) child.state = 'unselected';
}

/** Whether a cell's issues count. */
export function isActive(cell: Cell): boolean {
  if (cell.off || cell.state === 'blank' || cell.state === 'unselected') return false;
  const { variant } = cell;
  return !variant || variant.chosen === cell;
}

function checkField(cell: LeafCell): Pending {
  const { state } = cell;
  if (cell.off || state === 'blank' || state === 'unselected') return undefined;
  if (cell.node.hasDependents && isStranded(cell)) cell.fail({ key: 'notInArray' });
  return state === 'checked' ? checkLeaf(cell) : checkUnsent(cell);
}

/** Runs the validators of all that has been read at and below a cell. Gives a promise only if one of them did. */
export function checkBranch(cell: Branch): Pending {
  if (!isActive(cell)) return undefined;
  if (cell.state !== 'checked') return checkUnsent(cell);
  if (cell.raw instanceof Refusal) return skipFrom(cell, 0);
  if (cell.kind === 'fieldset' && cell.unknown)
    for (const name of new Set(cell.unknown))
      cell.fail({ key: 'unknownField', path: name, params: { name: name.slice(0, 60) } });
  const pending = checkParts(cell, 0);
  return pending ? later(pending, checkWhole, cell) : checkWhole(cell);
}

/** Runs the rules of a field that a validation has passed over, or that none has come to. */
export const checkAlone = (cell: LeafCell): Pending => checkLeaf(cell);
