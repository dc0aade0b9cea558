import { compileLeaf, type Source } from '../input-filter/plan/compile.js';
import type { FieldType, LeafNode } from '../input-filter/plan/nodes.js';
import { buildFilter, named } from '../input-filter/plan/rules.js';
import type { Attributes } from '../input-filter/plan/spec.js';
import { DefinitionError } from '../support/mistake.js';
import { readNumber } from '../support/number.js';
import type { ValidatorSpec } from '../validator/define.js';

/** Lets a set that checks one address serve a field that takes several. */
function forEachAddress(spec: ValidatorSpec): ValidatorSpec {
  return named(spec).name.toLowerCase() === 'emailaddress' ? { name: 'Each', options: { validators: [spec] } } : spec;
}

/** The keypads for digits and for decimals have no minus. One that the author asks for stays, unless `min` belies it. */
function needsMinus({ type, checks, rules }: LeafNode, own: Attributes): boolean {
  const isNumeric = type.jsonType === 'number' || type.attributes?.inputmode === 'decimal';
  const keypad = own.inputmode ?? type.attributes?.inputmode;
  if (!isNumeric || (keypad !== 'decimal' && keypad !== 'numeric')) return false;
  if (own.inputmode !== undefined && !('min' in own)) return false;
  return ![...checks, ...rules].some(({ constraints }) => (readNumber(constraints?.min) ?? -1) >= 0);
}

/** Takes from a field's attributes whatever would keep a person from sending text that the server takes. */
function unblocked(node: LeafNode, { spec, plugins }: Source): Attributes {
  const { type, filterSpecs, attributes } = node;
  const isMended = filterSpecs.some(({ name }) => plugins.filter(name).mends === type.control);
  const isTextBox = isMended && attributes.type === undefined;
  const voidsPattern =
    attributes.pattern !== undefined &&
    filterSpecs.some((each) => !buildFilter(each, plugins).keeps.includes('pattern'));
  const blocking = [
    isTextBox && 'multiple',
    voidsPattern && 'pattern',
    needsMinus(node, spec.attributes ?? {}) && 'inputmode',
  ];
  return {
    ...(isTextBox && { type: 'text', inputmode: type.control, autocapitalize: 'none' }),
    ...Object.fromEntries(Object.entries(attributes).filter(([name]) => !blocking.includes(name))),
  };
}

export const isCounted = ({ options, type }: LeafNode): boolean =>
  options.count === true && /^(?:text|search|textarea)$/.test(type.control);

/** The least of the limits that a field's attribute and rules set on its length. */
export const mostCharacters = ({ checks, rules }: LeafNode): number =>
  Math.min(...[...checks, ...rules].map(({ constraints }) => constraints?.maxlength ?? Number.POSITIVE_INFINITY));

/** Compiles an element, with markup that lets a person send all that the server would take. */
export function compileElement(source: Source, type: FieldType): LeafNode {
  const { spec } = source;
  const validators = type.separator ? spec.validators?.map(forEachAddress) : spec.validators;
  const node = compileLeaf({ ...source, spec: { ...spec, validators } }, type);
  const attributes = unblocked(node, source);
  if (!isCounted(node)) return Object.freeze({ ...node, attributes });
  if (mostCharacters(node) === Number.POSITIVE_INFINITY) {
    throw new DefinitionError('"count" needs a limit to count to. Add attributes: { maxlength }.');
  }
  // A browser would cut pasted text short without a word.
  const { maxlength: _, ...uncut } = attributes;
  return Object.freeze({ ...node, attributes: uncut, constraints: { ...node.constraints, maxlength: undefined } });
}
