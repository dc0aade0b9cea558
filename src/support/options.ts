import type { StandardSchemaV1 } from '@standard-schema/spec';
import { DefinitionError, suggestion } from './mistake.js';
import { validateOnce } from './standard-schema.js';
import { abandon } from './values.js';

/** The keys that lead to a Standard Schema issue. */
export function issueKeys({ path = [] }: StandardSchemaV1.Issue): string[] {
  return Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));
}

export const issuePath = (problem: StandardSchemaV1.Issue): string => issueKeys(problem).join('.');

function explain(problem: StandardSchemaV1.Issue, schema: StandardSchemaV1, noun: string): string {
  const path = issuePath(problem);
  // Zod lists unknown keys on the issue and known ones on the schema.
  const [unknown] = (problem as { keys?: string[] }).keys ?? [];
  const { shape } = schema as { shape?: object };
  if (unknown !== undefined && shape && path === '') {
    return `Unknown ${noun} "${unknown}". ${suggestion(unknown, Object.keys(shape))}`;
  }
  return `${path === '' ? '' : `Bad ${noun} "${path}": `}${problem.message.replace(/\.?$/, '.')}`;
}

/** Checks what a programmer wrote against its schema, and gives it back with the defaults filled in. */
export function parseOptions<T>(schema: StandardSchemaV1<unknown, T>, given: unknown, owner = '', noun = 'option'): T {
  const result = validateOnce(schema, given ?? {});
  const prefix = owner === '' ? '' : `${owner}: `;
  if (result instanceof Promise) {
    abandon(result);
    throw new DefinitionError(`${prefix}An options schema must be synchronous.`);
  }
  if (!result.issues) return result.value;
  // A misspelt key also shows up as a missing one, so it is the better thing to report.
  const problem = result.issues.find((each) => 'keys' in each) ?? (result.issues[0] as StandardSchemaV1.Issue);
  throw new DefinitionError(prefix + explain(problem, schema, noun));
}
