import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Issue } from '../../support/issue.js';
import { issuePath } from '../../support/options.js';
import type { Rule, Verdict } from '../../validator/define.js';
import type { Cell } from './cell.js';
import { refreshView, scopeOf } from './scope.js';

export type Pending = Promise<void> | undefined;

const ignore = (): void => {};

/** Lets go of a promise whose outcome no longer matters because something else has thrown. */
export function abandon(promise: Promise<unknown> | undefined): void {
  promise?.catch(ignore);
}

function assertMayWait(cell: Cell, what: string): void {
  if (!cell.run.sync) return;
  const where = cell.parent ? `, field "${cell.path}"` : '';
  throw new Error(`${cell.run.title}${where}: ${what} is async. Use await validate() or await handle() instead.`);
}

/** Puts an issue on the cell that its path names. Rules see dense lists, so a number is a position, not a row key. */
function place(from: Cell, issue: Issue, fromSchema: boolean): void {
  let cell = from;
  const keys = issue.path ? issue.path.split('.') : [];
  while (keys.length > 0 && cell.node.kind !== 'field') {
    const key = keys.shift() as string;
    const next = cell.rows ? cell.filledRows[Number(key)] : cell.child(key);
    if (!next || next.off || next.state === 'blank') keys.length = 0;
    else cell = next;
    if (cell.state === 'unselected') return;
  }
  if (cell === from && cell.hasUnselected) return;
  // A schema sees fields that have failed or were left out, and would only repeat that.
  if (fromSchema && cell !== from && (cell.state === 'unsent' || (cell.issues && cell.issues[0]?.key !== 'schema')))
    return;
  cell.fail(issue.path ? { ...issue, path: keys.join('.') } : issue);
}

export function record(cell: Cell, verdict: Verdict): boolean {
  if (verdict === undefined) return false;
  const issues: readonly Issue[] = Array.isArray(verdict) ? verdict : [verdict as Issue];
  for (const issue of issues) place(cell, issue, false);
  return issues.length > 0;
}

function recordSchema(cell: Cell, result: StandardSchemaV1.Result<unknown>): undefined {
  if (result.issues) {
    for (const problem of result.issues)
      place(cell, { key: 'schema', message: problem.message, path: issuePath(problem) }, true);
    return;
  }
  if (cell.node.kind === 'field') cell.value = result.value;
  else cell.output = result.value;
  refreshView(cell);
}

function runSchema(cell: Cell, value: unknown, schema: StandardSchemaV1 | undefined): Pending {
  const result = schema?.['~standard'].validate(value);
  if (!(result instanceof Promise)) return result && recordSchema(cell, result);
  abandon(result);
  assertMayWait(cell, 'its schema');
  return result.then((outcome) => recordSchema(cell, outcome));
}

type Waiting = readonly [rule: Rule, started: Promise<Verdict> | undefined];

async function finish(
  cell: Cell,
  value: unknown,
  waiting: Waiting[],
  schema: StandardSchemaV1 | undefined,
): Promise<void> {
  let failed = false;
  for (const [rule, started] of waiting) {
    if (!record(cell, await (started ?? rule.check(value, scopeOf(cell))))) continue;
    failed = true;
    if (rule.breaksChain) break;
  }
  if (!failed || cell.node.kind !== 'field') await runSchema(cell, value, schema);
}

/** Runs the sync rules, then the async ones if those passed, then the schema. */
export function runChain(cell: Cell, value: unknown, rules: readonly Rule[], schema?: StandardSchemaV1): Pending {
  let waiting: Waiting[] | undefined;
  let failed = false;
  for (const rule of rules) {
    const verdict = rule.async ? undefined : rule.check(value, scopeOf(cell));
    if (rule.async || verdict instanceof Promise) {
      const started = verdict as Promise<Verdict> | undefined;
      abandon(started);
      waiting ??= [];
      waiting.push([rule, started]);
    } else if (verdict !== undefined && record(cell, verdict)) {
      failed = true;
      if (rule.breaksChain) break;
    }
  }
  if (waiting) {
    assertMayWait(cell, `the rule ${waiting[0]?.[0].name}`);
    if (!failed) return finish(cell, value, waiting, schema);
    // A plain function that returned a promise has started already. Its verdict is dropped, but not its fault.
    return Promise.all(waiting.map(([, started]) => started)).then(ignore);
  }
  return schema && (!failed || cell.node.kind !== 'field') ? runSchema(cell, value, schema) : undefined;
}
