import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { FilterCallback } from '../../filter/define.js';
import type { Author } from '../../request/submission.js';
import type { Issue } from '../../support/issue.js';
import type { Constraints, JsonSchema } from '../../support/rule.js';
import type { Data } from '../../support/values.js';
import type { Check, JsonType, Rule, ValidatorSpec } from '../../validator/define.js';
import type { ChoiceList, ChoiceLoader } from './choices.js';
import type { Attributes, WhenCallback } from './spec.js';

/** The text of each box of a field that has several, by its key. */
export type Typed = Readonly<Record<string, string>>;

/** How one value is typed in several boxes, which are posted as `name[key]`. */
export interface Parts {
  readonly keys: readonly string[];
  /** The text that a single control would have sent: blank if all are, and unreadable if they make no value. */
  join(typed: Typed, locale: string): string;
}

/** What a type's conversion can see of its field. */
export interface Conversion {
  readonly bound: unknown;
  /** What was typed in each box, if the value came in parts. */
  readonly typed: Typed | undefined;
  readonly run: {
    readonly locale: string;
    readonly valueLocale: string;
    readonly author: Author;
    readonly context: unknown;
  };
  choices(): ChoiceList;
}

/** How one kind of input reads, shows and checks its values. */
export interface FieldType {
  /** What is rendered: an `<input>` type, or textarea, select, multiCheckbox, button, csrf, honeypot or captcha. */
  readonly control: string;
  /** `text` and `file` are an element's; `scalar` and `any` are taken as they come and follow the input-filter table. */
  readonly takes: 'text' | 'file' | 'scalar' | 'any';
  readonly multiple?: boolean;
  /** What stands between the values of a multiple field that has one text box for all of them. */
  readonly separator?: string;
  /** Buttons and guards are not in the data. A guard is checked even in a partial update. */
  readonly role?: 'button' | 'guard' | 'csrf';
  /** Never shown again, so a blank one keeps the bound value. */
  readonly secret?: boolean;
  /** A browser sends nothing for it when nothing is ticked, so absence means `false` or `[]`. */
  readonly toggle?: boolean;
  /** What a browser sends for an untouched control that cannot be blank. */
  readonly resting?: string;
  /** The catalogue entry for `isEmpty`. */
  readonly emptyWording?: string;
  readonly choices?: ChoiceList | ChoiceLoader;
  /** Its conversion takes a number as it takes that number's text. */
  readonly takesNumbers?: boolean;
  /** The siblings that its choices follow. */
  readonly dependsOn?: readonly string[] | undefined;
  readonly parts?: Parts | undefined;
  /** Attributes it brings, below the spec's own. */
  readonly attributes?: Attributes;
  /** The constraints that its control understands. */
  readonly constrains?: readonly (keyof Constraints)[];
  /** Built-in checks. The first to fail is the field's only error. */
  readonly checks?: readonly ValidatorSpec[];
  /** An element class's own conversion, of a value that has passed the built-in checks. */
  readonly finish?: (value: unknown, field: Conversion) => unknown;
  /** An async check that runs after the spec's own validators. */
  readonly verify?: Check;
  readonly jsonType?: JsonType;
  readonly jsonSchema?: JsonSchema;
  /** What the conversion checks that `jsonSchema` does not say. */
  readonly unexpressed?: readonly string[];
  /** Turns a filtered, non-blank value into the data value, or a refusal. */
  convert?(value: unknown, field: Conversion): unknown;
  /** The text that stands for a value in a control. */
  format(value: unknown, locale: string): string;
}

export interface Condition {
  /** The sibling it reads and the texts that switch it on, unless it is a function. */
  readonly field: string | undefined;
  readonly is: readonly string[];
  readonly test: WhenCallback | undefined;
  readonly clear: boolean;
}

/** How a group maps to an object. */
export interface Binding {
  readonly object: (abstract new (...args: never[]) => object) | undefined;
  readonly hydrator: {
    extract(object: object, names?: readonly string[]): Data;
    hydrate<T extends object>(data: Data, object: T): T;
    create?(data: Data, type: Binding['object']): object;
  };
  /** The name of the identifying property, or `false` for a plain value. */
  readonly identifier: string | false;
}

export interface NodeBase {
  readonly name: string;
  readonly label: string;
  readonly labelled: boolean;
  readonly hint: string | undefined;
  readonly attributes: Attributes;
  readonly options: Readonly<Data>;
  readonly messages: Readonly<Record<string, string>> | undefined;
  readonly required: boolean;
  readonly readonly: boolean;
  readonly standalone: boolean;
  readonly breakOnFailure: boolean;
  readonly when: Condition | undefined;
  readonly rules: readonly Rule[];
  readonly schema: StandardSchemaV1 | undefined;
  readonly emptyIssue: Issue;
  /** What there is at or below this node, so that a run skips the passes it does not need. */
  readonly hasConditions: boolean;
  readonly hasFiles: boolean;
  readonly hasDependents: boolean;
  readonly hasSlowFilters: boolean;
  /** Whether filters or a schema could change what they have made if they ran again: its own, or its fields'. */
  readonly mayChangeAgain: boolean;
  /** How many cells it makes, without the rows of its collections. */
  readonly size: number;
  readonly loaders: readonly (readonly [path: string, load: ChoiceLoader])[];
}

export interface LeafNode extends NodeBase {
  readonly kind: 'field';
  readonly type: FieldType;
  readonly filters: readonly FilterCallback[];
  readonly filterSpecs: readonly { readonly name: string; readonly options?: Readonly<Data> }[];
  /** Whether it takes one text from the input, and nothing else has a say in how that is read. */
  readonly isPlain: boolean;
  readonly checks: readonly Rule[];
  readonly constraints: Constraints;
  readonly allowEmpty: boolean;
  readonly continueIfEmpty: boolean;
  readonly default: unknown;
  readonly fallback: unknown;
}

export interface GroupNode extends NodeBase {
  readonly kind: 'fieldset';
  readonly children: readonly PlanNode[];
  readonly positions: ReadonlyMap<string, number>;
  /** The children that are data. */
  readonly names: readonly string[];
  readonly binding: Binding;
  /** The position of the identifier's field, or -1. */
  readonly identifierAt: number;
  /** Whether undeclared keys are errors. Unset, it is as in the parent. */
  readonly strict: boolean | undefined;
}

export interface ListNode extends NodeBase {
  readonly kind: 'collection';
  readonly row: PlanNode;
  readonly count: number;
  readonly min: number;
  readonly max: number;
  readonly allowAdd: boolean;
  readonly allowRemove: boolean;
  readonly allowReorder: boolean;
}

export interface VariantNode extends NodeBase {
  readonly kind: 'variant';
  /** The discriminator, then one group per kind, named `_kind` so that no field's name can clash. */
  readonly children: readonly [LeafNode, ...GroupNode[]];
  readonly positions: ReadonlyMap<string, number>;
}

/** A compiled definition. It is frozen, holds no request data and does not know its parent, so it can be shared. */
export type PlanNode = LeafNode | GroupNode | ListNode | VariantNode;

/** A form or input filter, compiled. */
export interface Compiled {
  readonly plan: GroupNode;
  /** The name of the base fieldset. */
  readonly base: string | undefined;
  readonly csrf: LeafNode | undefined;
  readonly staleEdits: 'merge' | 'overwrite' | undefined;
  /** Set if the form has several pages. */
  readonly steps: { readonly review: boolean } | undefined;
  /** Whether every request may use it. */
  readonly isShared: boolean;
}

export function isData(node: PlanNode): boolean {
  return node.kind !== 'field' || node.type.role === undefined;
}

export function variantsOf(node: VariantNode): readonly GroupNode[] {
  return node.children.slice(1) as GroupNode[];
}
