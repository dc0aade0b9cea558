import type { Issue } from '../support/issue.js';
import type { Scope } from '../support/rule.js';
import { abandon, toList } from '../support/values.js';
import type { Rule, Verdict } from './define.js';

/** Where a chain's findings go. The target is passed apart, so that no closure is made for each value. */
export interface Reporter<Target> {
  report(target: Target, issue: Issue): void;
  /** Told of the first rule that must be waited for, before any async one starts. */
  willWait?(target: Target, rule: Rule): void;
}

type Waiting = readonly [rule: Rule, started: Promise<Verdict> | undefined];

function fails<Target>(verdict: Verdict, target: Target, reporter: Reporter<Target>): boolean {
  const issues = toList(verdict);
  for (const issue of issues) reporter.report(target, issue);
  return issues.length > 0;
}

async function finish<Target>(
  waiting: readonly Waiting[],
  value: unknown,
  scope: Scope,
  target: Target,
  reporter: Reporter<Target>,
): Promise<boolean> {
  let passed = true;
  for (const [rule, started] of waiting) {
    if (!fails(await (started ?? rule.check(value, scope)), target, reporter)) continue;
    passed = false;
    if (rule.breaksChain) break;
  }
  return passed;
}

/** A plain function that returned a promise has started already. Its verdict is dropped, but not its fault. */
const dropVerdicts = (waiting: readonly Waiting[]): Promise<boolean> =>
  Promise.all(waiting.map(([, started]) => started)).then(() => false);

/** Runs the sync rules, then the async ones if those passed, and says whether all did. Only a rule makes it async. */
export function runRules<Target>(
  rules: readonly Rule[],
  value: unknown,
  scope: Scope,
  target: Target,
  reporter: Reporter<Target>,
): boolean | Promise<boolean> {
  let waiting: [Waiting, ...Waiting[]] | undefined;
  let passed = true;
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index] as Rule;
    const verdict = rule.async ? undefined : rule.check(value, scope);
    if (verdict === undefined && !rule.async) continue;
    if (rule.async || verdict instanceof Promise) {
      const next: Waiting = [rule, verdict instanceof Promise ? abandon(verdict) : undefined];
      waiting = waiting ? [...waiting, next] : [next];
    } else if (fails(verdict, target, reporter)) {
      passed = false;
      if (rule.breaksChain) break;
    }
  }
  if (!waiting) return passed;
  reporter.willWait?.(target, waiting[0][0]);
  return passed ? finish(waiting, value, scope, target, reporter) : dropVerdicts(waiting);
}
