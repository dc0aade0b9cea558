import {
  type GroupNode,
  type ListNode,
  type PlanNode,
  type VariantNode,
  variantsOf,
} from '../../input-filter/plan/nodes.js';
import type { Messages } from '../../messages/messages.js';
import type { JsonSchema } from '../../support/rule.js';
import { copyData, isPlainObject, joinPath } from '../../support/values.js';
import type { Rule } from '../../validator/define.js';
import { isIdentifier, switchOf } from './condition.js';
import { defaultOf, describeField, keywordsOf, opaqueFilters } from './field.js';
import { type Described, listOf, orNull, type Skip } from './keywords.js';

/** A JSON Schema of the input, and what it leaves out. */
export interface JsonSchemaExport {
  readonly schema: JsonSchema;
  /** Each check that has no keywords. A path is dotted, with `*` for any row and `''` for the whole. */
  readonly unexpressed: { readonly path: string; readonly rule: string }[];
}

/** Where a node stands, and whether undeclared keys are errors there. */
interface Place {
  readonly path: string;
  readonly strict: boolean;
}

/** What a variant adds to the group of one of its kinds. */
interface Tag {
  readonly name: string;
  readonly kind: string;
  readonly needed: boolean;
}

const below = ({ path, strict }: Place, key: string): Place => ({ path: joinPath(path, key), strict });

/** A captcha's answer has to be sent. Buttons, the token and a honeypot are no part of the data. */
const isSent = (node: PlanNode): boolean =>
  node.kind !== 'field' || node.type.role === undefined || node.type.verify !== undefined;

function isJson(value: unknown): boolean {
  if (Array.isArray(value) || isPlainObject(value)) return Object.values(value).every(isJson);
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** Whether rules on a list see its rows as they were sent. A group gains its missing keys and loses unknown ones. */
const comesAsSent = (row: PlanNode): boolean =>
  row.kind === 'field' &&
  !(row.readonly || row.schema || row.type.finish || row.fallback !== undefined || opaqueFilters(row).length > 0);

class Exporter {
  readonly unexpressed = new Map<string, JsonSchemaExport['unexpressed'][number]>();

  constructor(
    private readonly messages: Messages,
    private readonly locale: string,
  ) {}

  node(node: PlanNode, place: Place): Described {
    if (node.readonly) return { schema: { readOnly: true }, needed: false };
    const skip = this.#skipper(place);
    let described: Described;
    if (node.kind === 'field') described = describeField(node, this.locale, skip);
    else if (node.kind === 'collection') described = this.#list(node, place, skip);
    else {
      described = node.kind === 'variant' ? this.#variant(node, place) : this.#group(node, place);
      if (!node.required) described = { schema: orNull(described.schema), needed: false };
    }
    if (node.schema && node.kind !== 'fieldset') skip('schema');
    return described;
  }

  #skipper({ path }: Place): Skip {
    return (rule) => this.unexpressed.set(`${path}\n${rule}`, { path, rule });
  }

  #notes(node: PlanNode): JsonSchema {
    const preset = node.kind === 'field' ? defaultOf(node) : undefined;
    return {
      ...(node.labelled && { title: this.messages.label(node.label, this.locale) }),
      ...(node.hint && { description: this.messages.label(node.hint, this.locale) }),
      ...(isJson(preset) && { default: preset }),
      ...(node.kind === 'field' && node.type.control === 'password' && { writeOnly: true }),
    };
  }

  #child(child: PlanNode, group: GroupNode, place: Place): Described {
    // No record is bound, so any identifier would be another record's.
    if (isIdentifier(child, group)) return { schema: { readOnly: true, enum: [null, ''] }, needed: false };
    return this.node(child, below(place, child.name));
  }

  #group(node: GroupNode, outer: Place, tag?: Tag): Described {
    const place = { ...outer, strict: node.strict ?? outer.strict };
    const properties: Record<string, JsonSchema> = tag ? { [tag.name]: { const: tag.kind } } : {};
    const required = tag?.needed ? [tag.name] : [];
    const conditional: JsonSchema[] = [];
    let neededByDefault = false;
    for (const child of node.children.filter(isSent)) {
      const { name } = child;
      const on = switchOf(child, node, tag?.kind);
      properties[name] = this.#notes(child);
      if (on === 'never') continue;
      const { schema, needed } = this.#child(child, node, place);
      if (on === 'unknown') {
        this.#skipper(below(place, name))('when');
        Object.assign(properties[name], orNull(schema));
      } else if (on.tests.length === 0) {
        Object.assign(properties[name], schema);
        if (needed) required.push(name);
      } else {
        const then = { properties: { [name]: schema }, ...(needed && { required: [name] }) };
        conditional.push({ if: on.tests.length === 1 ? on.tests[0] : { allOf: on.tests }, then });
        neededByDefault ||= needed && on.byDefault;
      }
    }
    const skip = this.#skipper(place);
    for (const rule of node.rules) skip(rule.name);
    if (node.schema) skip('schema');
    const schema = {
      type: 'object',
      properties,
      ...(required.length > 0 && { required }),
      ...(place.strict && { additionalProperties: false }),
      ...(conditional.length > 0 && { allOf: conditional }),
    };
    return { schema, needed: required.length > 0 || neededByDefault };
  }

  #variant(node: VariantNode, place: Place): Described {
    const [{ name, default: preset, rules, readonly }] = node.children;
    const skipOnChooser = this.#skipper(below(place, name));
    for (const rule of rules) skipOnChooser(rule.name);
    if (readonly) skipOnChooser('readonly');
    const kinds = variantsOf(node).map((group) => {
      const kind = group.name.slice(1);
      const { schema, needed } = this.#group(group, place, { name, kind, needed: kind !== String(preset) });
      return { schema: { ...this.#notes(group), ...schema }, needed };
    });
    for (const rule of node.rules) this.#skipper(place)(rule.name);
    return { schema: { oneOf: kinds.map(({ schema }) => schema) }, needed: kinds.every(({ needed }) => needed) };
  }

  #list(node: ListNode, place: Place, skip: Skip): Described {
    const minItems = Math.max(node.min, node.required ? 1 : 0);
    const maxItems = node.allowAdd ? node.max : Math.min(node.max, node.count);
    const items = { ...this.#notes(node.row), ...this.node(node.row, below(place, '*')).schema };
    const describe = (rule: Rule): JsonSchema | undefined => {
      const keywords = rule.runsOnEmpty && minItems === 0 ? undefined : rule.jsonSchema('array');
      const onlyCounts = Object.keys(keywords ?? {}).every((keyword) => /^m(?:in|ax)Items$/.test(keyword));
      return onlyCounts || comesAsSent(node.row) ? keywords : undefined;
    };
    const shape = { type: 'array', items, ...(minItems > 0 && { minItems }), ...(maxItems < Infinity && { maxItems }) };
    return { schema: listOf(shape, keywordsOf(node.rules, describe, skip)), needed: minItems > 0 };
  }
}

/** Describes the input that a plan takes when nothing is bound. Its keywords mean the same in draft 7 and 2020-12. */
export function exportJsonSchema(plan: GroupNode, messages: Messages, locale: string): JsonSchemaExport {
  const exporter = new Exporter(messages, locale);
  const { schema } = exporter.node(plan, { path: '', strict: false });
  // Parts of it belong to the plan, which is shared.
  return { schema: copyData(schema), unexpressed: [...exporter.unexpressed.values()] };
}
