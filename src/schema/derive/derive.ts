import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Findings } from '../../input-filter/run/findings.js';
import { DefinitionError } from '../../support/mistake.js';
import { whenReady } from '../../support/standard-schema.js';
import { copyData, isPlainObject, sameData } from '../../support/values.js';
import type { Spec } from './controls.js';
import { fieldsFor, isStrict } from './fields.js';
import { inputFor, withAdded } from './input.js';
import type { Keywords, Vendor } from './keywords.js';
import { Overlays } from './overlays.js';
import { type Shape, shapeOf } from './shape.js';
import { vendorOf } from './vendors.js';

/** What `with` takes to make a form or fieldset of a schema. */
export interface Derived {
  readonly fields: Record<string, Spec | null>;
  readonly settings: { readonly schema: StandardSchemaV1; readonly unknownFields: 'error' | undefined };
}

const NO_JSON_SCHEMA =
  'It needs a schema of Zod 4, or one that has Standard JSON Schema. ' +
  "For Valibot, wrap it in toStandardJsonSchema() from '@valibot/to-json-schema'.";

/** Takes out each default that a function makes anew, such as a random id, which must not be frozen into the form. */
function dropChangingDefaults(json: unknown, again: unknown): void {
  if (typeof json !== 'object' || json === null) return;
  const other: Record<string, unknown> = { ...(again as object) };
  for (const [key, value] of Object.entries(json)) {
    if (key === 'default' && !isPlainObject(value) && !sameData(value, other[key])) {
      Object.assign(json, { default: undefined, 'x-defaulted': true });
    } else dropChangingDefaults(value, other[key]);
  }
}

function describe(vendor: Vendor, schema: StandardSchemaV1, title: string): Keywords {
  let json: Keywords | undefined;
  try {
    json = copyData({ ...vendor.describe(schema) });
    dropChangingDefaults(json, vendor.describe(schema));
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new DefinitionError(
      `${title}: the schema gives no JSON Schema. Leave out the part that it names: ${reason}`,
      { cause },
    );
  }
  if (Object.keys(json).length === 0) throw new DefinitionError(`${title}: ${NO_JSON_SCHEMA}`);
  return json;
}

/** The schema, taking the values of fields and answering in the engine's terms. */
function fitted(vendor: Vendor, schema: StandardSchemaV1, shape: Shape): StandardSchemaV1 {
  const validate = (given: unknown) =>
    whenReady(vendor.validate(schema, inputFor(shape, given)), ({ value, findings }) => {
      const outcome: Findings = { value: withAdded(shape, given, value), findings };
      // A schema that is chained after it knows only `issues`.
      return findings.length > 0 ? { ...outcome, issues: [] } : outcome;
    });
  return { '~standard': { version: 1, vendor: 'fieldloom', validate } };
}

/** Derives fields from a schema, and lays the given specs over them. `title` names the call in a mistake. */
export function derive(schema: StandardSchemaV1, given: Readonly<Record<string, Spec | null>>, title: string): Derived {
  if (!schema?.['~standard']) throw new DefinitionError(`${title}: ${NO_JSON_SCHEMA}`);
  const vendor = vendorOf(schema);
  const shape = shapeOf(describe(vendor, schema, title));
  if (shape.kind !== 'object') {
    throw new DefinitionError(
      `${title}: the schema must be of an object with named keys. Put it in one, as in z.object({ value: schema }).`,
    );
  }
  const overlays = new Overlays(given, title);
  const derived = fieldsFor(shape, '', { overlays, isStrict: isStrict(shape) });
  return {
    fields: Object.fromEntries([...derived, ...overlays.added()]),
    settings: { schema: fitted(vendor, schema, shape), unknownFields: isStrict(shape) ? 'error' : undefined },
  };
}
