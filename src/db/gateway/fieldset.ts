import * as z from 'zod';
import { Fieldset } from '../../form/define/fieldset.js';
import type { FieldSpec } from '../../form/define/spec.js';
import { DefinitionError, unknownName } from '../../support/mistake.js';
import { parseOptions } from '../../support/options.js';
import { asFields, type TableSpec } from './definition.js';

const names = z.array(z.string()).optional();
const choiceShape = z.strictObject({ pick: names, omit: names, override: z.record(z.string(), z.any()).optional() });

const KEY: FieldSpec = { type: 'hidden', readonly: true };

/** A fieldset class of a table's writable columns. */
export function deriveFieldset(spec: TableSpec, choice: unknown): unknown {
  const owner = `Table "${spec.table}", fieldset()`;
  const { pick, omit = [], override = {} } = parseOptions(choiceShape, choice, owner);
  const { fields, settings } = asFields(spec);
  const { primaryKey = 'id' } = spec;
  const isGenerated = fields[primaryKey]?.readonly === true;
  const writable = Object.keys(fields).filter((name) => !fields[name]?.readonly);
  const check = (given: readonly string[], known: readonly string[], what: string): void => {
    const name = given.find((each) => !known.includes(each));
    if (name !== undefined) throw new DefinitionError(`${owner}: ${unknownName(what, name, known).message}`);
  };
  check([...(pick ?? []), ...omit], [...writable, primaryKey], 'writable column');
  // A generated key goes along unseen, since it is what matches the rows of a collection to their entities.
  const chosen = [...new Set([...(isGenerated ? [primaryKey] : []), ...(pick ?? writable)])].filter(
    (name) => !omit.includes(name),
  );
  check(Object.keys(override), chosen, 'field to override');

  const specs: Record<string, FieldSpec | null> = {};
  for (const name of chosen)
    specs[name] = { ...(isGenerated && name === primaryKey ? KEY : fields[name]), ...override[name] };
  for (const name of Object.keys(fields)) specs[name] ??= null;
  // Rules on the whole row may read any column, so with some left out they wait for the gateway.
  const { validators: _validators, schema: _schema, ...forSome } = settings;
  const own = writable.every((name) => chosen.includes(name)) ? settings : forSome;
  return Fieldset.with(specs as never, { ...own, identifier: isGenerated ? primaryKey : false } as never);
}
