import { isInherited, kindNamed, scalarKind } from '../../element/built-in.js';
import type { Compiled, GroupNode, LeafNode, PlanNode } from '../../input-filter/plan/nodes.js';
import { DefinitionError } from '../../support/mistake.js';
import type { Context } from '../../support/rule.js';
import type { Definition } from '../define/definition.js';
import { Element, LAYERS } from '../define/element.js';
import { Fieldset } from '../define/fieldset.js';
import { addOwnRules, DRAFT, Group } from '../define/group.js';
import { Part, PLACEMENT, type Placement, place } from '../define/part.js';
import type { FieldSpec } from '../define/spec.js';
import { checkSpec } from './check-spec.js';
import { buildElement } from './element.js';
import { buildGroup, INLINE, isBase } from './group.js';
import { type Build, type Environment, locate, type Site } from './site.js';
import { buildList, buildVariant } from './structures.js';

/** Stands in the element manager for a type that the builder knows itself. */
export class BuiltInElement extends Element {
  constructor(type: string) {
    super();
    this[LAYERS] = [{ type }];
  }
}

function isDynamic(part: Part): boolean {
  if (part.init !== Part.prototype.init) return true;
  if (part instanceof Group) return part[DRAFT].isOwn || part.getInputFilterSpecification !== undefined;
  const element = part as Element;
  const isChanged = element[LAYERS] !== (element.constructor as typeof Element)[LAYERS];
  return isChanged || element.getInputSpecification !== undefined;
}

const MAX_NESTING = 64;

class PlanBuilder implements Build {
  dynamicParts = 0;

  constructor(
    readonly environment: Environment,
    readonly title: string,
    readonly context: Context,
  ) {}

  field(site: Site, specs: readonly FieldSpec[]): PlanNode {
    const { nodes } = this.environment;
    const key = [specs, site.standalone, site.placeholders, site.hydrator, site.patches, site.discriminator];
    const known = nodes.find(this.title, site.path, key);
    if (known) return known;
    const before = this.dynamicParts;
    try {
      for (const spec of specs) checkSpec(spec);
      const node = this.#build(site, specs);
      if (isBase(node) && site.path !== site.name) {
        throw new DefinitionError('Only a fieldset of the form itself can have useAsBaseFieldset.');
      }
      if (this.dynamicParts === before) nodes.keep(this.title, site.path, key, node);
      return node;
    } catch (error) {
      throw locate(error, site);
    }
  }

  /** The type of a field's own spec, which rules laid over it may only make more specific than text. */
  #typeOf(specs: readonly FieldSpec[]): unknown {
    const [own, ...others] = specs.map((spec) => this.environment.presets.typeOf(spec));
    return others.reduce((type, other) => {
      if (other === undefined || other === type || other === 'text' || other === 'any') return type;
      if (type === undefined || type === 'text') return other;
      throw new DefinitionError('Its input filter gives it another type. Remove "type" there, or make the two agree.');
    }, own);
  }

  /** Follows the type through the element manager, down to a fieldset or a built-in kind. */
  #build(site: Site, own: readonly FieldSpec[]): PlanNode {
    let type = this.#typeOf(own);
    if (type === undefined && own.some((spec) => spec.inputs ?? spec.elements)) type = 'fieldset';
    if (type === undefined && site.standalone) return buildElement(site, own, scalarKind, []);
    let specs = own;
    const names: string[] = [];
    const classes: Element[] = [];
    for (type ??= 'text'; typeof type !== 'string' || !names.includes(type.toLowerCase()); ) {
      if (typeof type === 'string') names.push(type.toLowerCase());
      const part = this.#make(site, type, specs);
      if (part instanceof Group) return this.#group(site, specs, part);
      const element = part as Element;
      const layers = [...element[LAYERS], ...(element.getInputSpecification ? [element.getInputSpecification()] : [])];
      if (element instanceof BuiltInElement) specs = [...layers.slice(1), ...specs];
      else if (!classes.some((known) => known.constructor === element.constructor)) {
        for (const layer of layers) checkSpec(layer);
        classes.push(element);
        specs = [...layers, ...specs];
      }
      const next = layers.map((layer) => this.environment.presets.typeOf(layer)).findLast(Boolean);
      type = next ?? names.findLast(isInherited) ?? 'text';
    }
    const name = type.toLowerCase();
    if (name === 'collection') return buildList(site, specs, classes.length > 0);
    if (name === 'variant') return buildVariant(site, specs, classes.length > 0);
    const kind = kindNamed(name);
    if (kind) return buildElement(site, specs, kind, classes);
    throw new DefinitionError(`The element "${type}" builds on itself. Give its class a built-in type.`);
  }

  #make(site: Site, type: unknown, specs: readonly FieldSpec[]): Part {
    if (type instanceof Part) {
      this.dynamicParts++;
      return type;
    }
    const { environment } = this;
    const given = environment.presets.optionsOf(specs, site.placeholders);
    const part = environment.construct(type, given);
    if (part instanceof BuiltInElement) return part;
    if (part instanceof Group && !(part instanceof Fieldset)) {
      throw new DefinitionError('A form cannot be a field of another. Extend it with with(), or share a Fieldset.');
    }
    const options =
      part instanceof Element ? { ...environment.presets.optionsOf(part[LAYERS], site.placeholders), ...given } : given;
    const dynamic = isDynamic(part);
    if (dynamic) this.dynamicParts++;
    const placement: Placement = {
      name: site.name,
      options,
      services: environment.services,
      context: dynamic ? this.context : undefined,
    };
    setUp(part, placement);
    return part;
  }

  #group(site: Site, specs: readonly FieldSpec[], group: Group): GroupNode {
    const { constructor: type } = group;
    const isInline = type === Fieldset && !group[DRAFT].isOwn;
    // A class with an init() may end its own nesting by its options.
    if (site.trail.length > MAX_NESTING || (!isInline && !isDynamic(group) && site.trail.includes(type))) {
      throw new DefinitionError('The fieldset holds itself without end. Limit its depth with an option in init().');
    }
    const source = isInline ? INLINE : { definition: group[DRAFT].definition, isOpen: true };
    return buildGroup({ ...site, trail: [...site.trail, type] }, specs, source);
  }
}

/** Gives a part its surroundings, and lets it finish its definition. */
export function setUp(part: Part, placement: Placement): void {
  if (part[PLACEMENT]) {
    throw new DefinitionError(
      `"${placement.name}" is one instance, shared by all requests. Register a class or a factory.`,
    );
  }
  place(part, placement);
  if (part instanceof Group) addOwnRules(part);
}

export interface Root {
  readonly title: string;
  readonly context: Context;
  readonly definition: Definition;
  /** The inputs, for a standalone input filter. */
  readonly inputs?: FieldSpec['inputs'];
}

export function compile(environment: Environment, { title, context, definition, inputs }: Root): Compiled {
  const build = new PlanBuilder(environment, title, context);
  const inherited = { placeholders: undefined, hydrator: undefined, patches: [], discriminator: undefined, trail: [] };
  const site: Site = { build, name: '', path: '', standalone: inputs !== undefined, ...inherited };
  try {
    const plan = buildGroup(site, inputs ? [{ inputs }] : [], { definition, isOpen: true });
    const bases = plan.children.filter(isBase);
    const tokens = plan.children.filter((node) => node.kind === 'field' && node.type.role === 'csrf') as LeafNode[];
    const steps = definition.setting('steps');
    if (steps && plan.children.every((node) => node.kind === 'field')) {
      throw new DefinitionError('It has steps, but nothing to make pages of. Put the fields of each in a fieldset.');
    }
    if (bases.length > 1) throw new DefinitionError('Two fieldsets have useAsBaseFieldset. Keep it on one.');
    if (tokens.length > 1) throw new DefinitionError(`It has two csrf fields. Remove "${tokens[0]?.name}".`);
    return {
      plan,
      base: bases[0]?.name,
      csrf: tokens[0],
      staleEdits: definition.setting('staleEdits'),
      steps: steps ? { review: steps !== true && steps.review === true } : undefined,
      isShared: build.dynamicParts === 0,
    };
  } catch (error) {
    throw locate(error, site);
  }
}
