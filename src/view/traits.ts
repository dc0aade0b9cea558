import { isCounted } from '../element/compile.js';
import type { LeafNode, PlanNode } from '../input-filter/plan/nodes.js';
import { type Attributes, isSet } from '../input-filter/plan/spec.js';
import { hasSkippingButton, skipsValidation } from '../input-filter/run/buttons.js';

/** What a definition says of a field's markup. One object serves every request and row, so it can key a cache. */
export interface Traits {
  /** As in `Field`. */
  readonly type: string;
  /** Whether it is a control, and not a fieldset, a collection or a variant. */
  readonly isElement: boolean;
  readonly isButton: boolean;
  /** A submit button such as Save draft, which must not look like the one that sends the form. */
  readonly isSecondary: boolean;
  /** Whether it is or holds such a button. */
  readonly hasSecondary: boolean;
  /** Nobody sees it, so its errors cannot link to it. */
  readonly isUnseen: boolean;
  /** A legend names it, and not a label: it has no single control of ours. */
  readonly hasLegend: boolean;
  /** A base fieldset is all that the form is about, so it needs no heading unless it was given one. */
  readonly isBare: boolean;
  /** Its value is a list of texts. */
  readonly isMultiple: boolean;
  /** Whether `extrasOf` may give anything for it. */
  readonly hasExtras: boolean;
  /** Whether its markup has words that may be translated, besides its label, its hint and its messages. */
  readonly hasWording: boolean;
  readonly mayHaveNotice: boolean;
  /** Its control is for a number, a date or a time, and is blank if it is given other text. */
  readonly isChoosy: boolean;
  readonly isDisabled: boolean;
  /** Its spec's own, without the constraints that follow from its rules. */
  readonly attributes: Attributes;
  readonly labelAttributes: Attributes | undefined;
  readonly labelHtml: string | undefined;
  /** The markup of a captcha. */
  readonly widget: string | undefined;
}

export const STEPPED = new Set(['number', 'date', 'month', 'week', 'time', 'datetime-local']);
const UNSEEN = new Set(['hidden', 'csrf', 'honeypot']);

export const isUnseen = (node: PlanNode): boolean => node.kind === 'field' && UNSEEN.has(node.type.control);

const text = (option: unknown): string | undefined => (typeof option === 'string' ? option : undefined);

const TAKES_AFFIXES = /^(?:text|search|tel|url|email|number)$/;

function hasExtras(node: LeafNode): boolean {
  const { type, options } = node;
  const hasAffix = TAKES_AFFIXES.test(type.control) && [options.prefix, options.suffix, options.currency].some(text);
  return hasAffix || isCounted(node) || node.hasFiles || node.hasDependents || type.parts !== undefined;
}

function describe(node: PlanNode): Traits {
  const type = node.kind === 'field' ? node.type : undefined;
  const { options } = node;
  const widget = text(options.widget) || undefined;
  const hasBoxes = type?.control === 'radio' || type?.control === 'multiCheckbox' || type?.parts !== undefined;
  const isExtended = node.kind === 'field' && hasExtras(node);
  const labelHtml = text(options.labelHtml);
  return {
    type: type?.control ?? node.kind,
    isElement: type !== undefined,
    isButton: type?.role === 'button',
    isSecondary: skipsValidation(node),
    hasSecondary: hasSkippingButton(node),
    isUnseen: isUnseen(node),
    hasLegend: !type || hasBoxes || (type.control === 'captcha' && widget !== undefined),
    isBare: options.useAsBaseFieldset === true && !node.labelled,
    isMultiple: type?.multiple === true && !type.separator,
    hasExtras: isExtended,
    hasWording:
      isExtended || hasBoxes || labelHtml !== undefined || node.kind === 'collection' || type?.control === 'honeypot',
    mayHaveNotice: node.kind === 'collection' || type?.secret === true,
    isChoosy: type !== undefined && (STEPPED.has(type.control) || type.parts !== undefined),
    isDisabled: isSet(node.attributes.disabled),
    attributes: node.attributes,
    labelAttributes: options.labelAttributes as Attributes | undefined,
    labelHtml,
    widget,
  };
}

const known = new WeakMap<PlanNode, Traits>();

export function traitsFor(node: PlanNode): Traits {
  let traits = known.get(node);
  if (!traits) {
    traits = describe(node);
    known.set(node, traits);
  }
  return traits;
}
