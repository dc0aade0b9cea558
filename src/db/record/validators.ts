import * as z from 'zod';
import { issue } from '../../support/issue.js';
import { DefinitionError } from '../../support/mistake.js';
import type { Scope } from '../../support/rule.js';
import { type Data, isEmpty, isPlainObject, toList } from '../../support/values.js';
import { defineValidator, type ValidatorDefinition } from '../../validator/define.js';
import { builder, byColumn, equals, isScalar, toTest } from '../condition.js';
import { type Connection, connectionIn, type Test } from '../connection.js';
import { Lookup } from './lookup.js';

const name = z.string().min(1);

export const whereOption = z
  .custom((value) => value instanceof Object || isPlainObject(value), 'expected equal values, or a function')
  .optional();

const options = z.strictObject({
  table: name,
  field: name,
  where: whereOption,
  ignoreCase: z.boolean().default(false),
  exclude: z.union([name, z.strictObject({ field: name, property: name })]).optional(),
  fields: z.array(name).default([]),
});

type Options = z.output<typeof options>;

/** Leaves out the record that is being edited. A new one has no key yet. */
function notItself(db: Connection, { exclude }: Options, object: object | undefined, owner: string): Test | undefined {
  if (exclude === undefined || object === undefined) return undefined;
  const { field, property } = typeof exclude === 'string' ? { field: exclude, property: exclude } : exclude;
  const key = (object as Data)[property];
  if (isEmpty(key)) return undefined;
  if (isScalar(key)) return builder.or([equals(db, field, null), builder.not(builder.parens(equals(db, field, key)))]);
  throw new DefinitionError(`${owner}: "${property}" of the bound object is not a key. Name its key in "exclude".`);
}

function recordRule(standard: Connection, owner: string, mustExist: boolean): ValidatorDefinition<Options> {
  const key = mustExist ? 'noRecordFound' : 'recordFound';
  return defineValidator({
    options,
    messages: [key, 'notSingleValue'],
    async: () => true,
    fields: ({ fields }) => fields,
    create(given) {
      const conditionFor = (db: Connection, scope: Scope): Test | undefined =>
        toTest(
          typeof given.where === 'function' ? given.where(builder, scope) : (given.where ?? {}),
          owner,
          byColumn(db),
        );
      if (typeof given.where !== 'function') conditionFor(standard, {} as Scope);
      return async (value, scope) => {
        const values = toList(value).filter((item) => !isEmpty(item));
        if (!values.every(isScalar)) return issue('notSingleValue');
        const db = connectionIn(scope.context, standard);
        const lookup = (scope.cache.get(given) as Lookup) ?? new Lookup(db, given);
        scope.cache.set(given, lookup);
        const tests = [conditionFor(db, scope), notItself(db, given, scope.object, owner)].filter(
          (test) => test !== undefined,
        );
        const found = await Promise.all(values.map((item) => lookup.exists({ value: item, tests })));
        return found.includes(!mustExist) ? issue(key) : undefined;
      };
    },
  });
}

export const recordValidators = (db: Connection): Record<string, ValidatorDefinition<Options>> => ({
  RecordExists: recordRule(db, 'RecordExists', true),
  NoRecordExists: recordRule(db, 'NoRecordExists', false),
});
