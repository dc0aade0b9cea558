import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Issue } from '../../support/issue.js';
import { issuePath } from '../../support/options.js';
import { type Outcome, validateOnce } from '../../support/standard-schema.js';
import { abandon } from '../../support/values.js';
import { type Reporter, runRules } from '../../validator/chain.js';
import type { Rule } from '../../validator/define.js';
import type { Cell } from './cell.js';
import { type Findings, recordFindings } from './findings.js';
import { denseChild } from './paths.js';
import { refreshView, scopeOf } from './scope.js';

export type Pending = Promise<void> | undefined;

function assertMayWait(cell: Cell, what: string): void {
  if (cell.run.sync)
    throw new Error(`${cell.title}: ${what} is async. Use await validate() or await handle() instead.`);
}

/** A schema sees fields that have failed or were left out, and would only repeat that. */
const isAnswered = ({ state, issues }: Cell): boolean =>
  state === 'unsent' || (issues !== undefined && issues[0]?.key !== 'schema');

/** Puts an issue on the cell that its path names. */
export function place(from: Cell, issue: Issue, fromSchema = false): void {
  let cell = from;
  const keys = issue.path ? issue.path.split('.') : [];
  while (keys.length > 0 && cell.kind !== 'field') {
    const next = denseChild(cell, keys.shift() ?? '');
    if (!next || next.off || next.state === 'blank') keys.length = 0;
    else cell = next;
    if (cell.state === 'unselected') return;
  }
  if (cell === from ? cell.kind !== 'field' && cell.hasUnselected : fromSchema && isAnswered(cell)) return;
  cell.fail(issue.path ? { ...issue, path: keys.join('.') } : issue);
}

const onCells: Reporter<Cell> = {
  report: place,
  willWait: (cell, { name }) => assertMayWait(cell, `the rule ${name}`),
};

function recordSchema(cell: Cell, result: Outcome | (Outcome & Findings)): undefined {
  if ('findings' in result) return recordFindings(cell, result);
  if (result.issues) {
    for (const problem of result.issues)
      place(cell, { key: 'schema', message: problem.message, path: issuePath(problem) }, true);
    return;
  }
  if (cell.kind === 'field') cell.value = result.value;
  else cell.output = result.value;
  refreshView(cell);
}

/** A field's schema waits for its rules to pass. That of a group runs all the same, since it speaks of other fields. */
function runSchema(cell: Cell, value: unknown, schema: StandardSchemaV1 | undefined, passed: boolean): Pending {
  if (!schema || (!passed && cell.kind === 'field')) return undefined;
  const result = validateOnce(schema, value);
  if (!(result instanceof Promise)) return recordSchema(cell, result);
  abandon(result);
  assertMayWait(cell, 'its schema');
  return result.then((outcome) => recordSchema(cell, outcome));
}

async function runSchemaLater(
  cell: Cell,
  value: unknown,
  schema: StandardSchemaV1 | undefined,
  passed: Promise<boolean>,
) {
  await runSchema(cell, value, schema, await passed);
}

/** Runs a cell's rules, and then its schema. */
export function runChain(cell: Cell, value: unknown, rules: readonly Rule[], schema?: StandardSchemaV1): Pending {
  const passed = rules.length === 0 || runRules(rules, value, scopeOf(cell), cell, onCells);
  if (typeof passed !== 'boolean') return runSchemaLater(cell, value, schema, passed);
  return schema && runSchema(cell, value, schema, passed);
}
