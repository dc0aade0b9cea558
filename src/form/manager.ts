import type { PluginManager } from '../container/plugin-manager.js';
import type { ServiceManager } from '../container/service-manager.js';
import type { TypeName } from '../element/built-in.js';
import type { FilterDefinition } from '../filter/define.js';
import type { Hydrator } from '../hydrator/hydrator.js';
import { localeOr } from '../messages/locale.js';
import { checkKeys, DefinitionError } from '../support/mistake.js';
import type { Context } from '../support/rule.js';
import { type Data, isPlainObject, toList } from '../support/values.js';
import type { ValidatorDefinition } from '../validator/define.js';
import { compile, setUp } from './compile/plan-builder.js';
import type { Environment } from './compile/site.js';
import { checkConfig, type ManagerConfig } from './config.js';
import { checkSecret } from './csrf.js';
import { Definition, Hooks } from './define/definition.js';
import type { Element } from './define/element.js';
import type { Fieldset } from './define/fieldset.js';
import { DEFINITION, DRAFT } from './define/group.js';
import type { Part } from './define/part.js';
import type { FormSpec, InputFilterSettings, InputSpecs, Presets } from './define/spec.js';
import { describeForm, type FormDescription } from './describe.js';
import { createEnvironment } from './environment.js';
import { ATTRIBUTES, Form, STATE, stateOf } from './form.js';
import { type FormClassInfo, FormState } from './form-state.js';
import { InputFilter } from './input-filter.js';
import { kebabCase, mayBeMinified, NameWatch } from './names.js';
import { createContainers } from './plugins.js';
import type { CheckedInputs, CheckedSettings } from './types/checks.js';
import type { AnyClass, InferData, OrData } from './types/classes.js';
import type { GroupData } from './types/infer.js';

/** What a form, fieldset or element is given for one request. */
export interface GetOptions {
  /** Replaces the form's name, to tell two forms of one class apart. */
  readonly name?: string;
  /** For `getOption`, and for its factory. */
  readonly options?: Readonly<Data>;
  readonly context?: Context;
  /** A language tag, or an Accept-Language header. */
  readonly locale?: string | undefined;
  /** The visitor's session id, which a CSRF token is bound to. */
  readonly session?: string | undefined;
}

interface KnownClass extends FormClassInfo {
  readonly name: string;
  /** Whether the name comes from its settings, and not from the name of the class. */
  readonly isNamed: boolean;
  isWatched: boolean;
  readonly hooks: Hooks;
  readonly definition: Definition;
}

export const ENVIRONMENT: unique symbol = Symbol('environment');

const OPTIONS = ['name', 'options', 'context', 'locale', 'session'];
const NOTHING = Object.freeze({});

/** Makes an application's forms, fieldsets, elements and input filters. Create one and share it. */
export class FormElementManager {
  readonly services: ServiceManager;
  readonly elements: PluginManager<Part>;
  readonly filters: PluginManager<FilterDefinition>;
  readonly validators: PluginManager<ValidatorDefinition>;
  readonly hydrators: PluginManager<Hydrator>;
  /** @internal */
  readonly [ENVIRONMENT]: Environment;
  readonly #presets: readonly Presets[];
  readonly #classes = new WeakMap<object, KnownClass>();
  readonly #names = new NameWatch();

  constructor(config: ManagerConfig = {}) {
    const limits = checkConfig(config);
    if (config.secret !== undefined) checkSecret(config.secret, 'FormElementManager');
    const containers = createContainers(config, this);
    this.services = containers.services;
    this.elements = containers.elements;
    this.filters = containers.filters;
    this.validators = containers.validators;
    this.hydrators = containers.hydrators;
    this.#presets = [...(config.providers ?? []), config].flatMap(({ presets }) => toList(presets));
    this[ENVIRONMENT] = createEnvironment(config, this.#presets, containers, limits);
  }

  /** A new form, fieldset or element, by class or by short name. A class needs no registration. */
  get<Type extends AnyClass<Part>>(type: Type, options?: GetOptions): OrData<InstanceType<Type>>;
  get(type: Exclude<TypeName, 'fieldset' | 'inputFilter'>, options?: GetOptions): Element;
  get(type: 'fieldset', options?: GetOptions): Fieldset<Data>;
  get<Instance extends Part = Form<Data>>(type: string, options?: GetOptions): Instance;
  get(type: unknown, options: GetOptions = NOTHING): Part {
    const part = this.#make(type, options);
    if (part instanceof Form) stateOf(part).build();
    return part;
  }

  /** A new form from a spec that is held as data. */
  create(spec: FormSpec, options: GetOptions = NOTHING): Form<Data> {
    const { name, elements, ...settings } = spec;
    const form = this.#make(Form, { name, ...options }, name && `Form "${name}"`) as Form<Data>;
    const { title } = stateOf(form).type;
    if (!Array.isArray(elements)) throw new DefinitionError(`${title}: "elements" must be a list of { name, type }.`);
    const definition = form[DRAFT].edit();
    definition.set(settings);
    for (const { name: field, ...rest } of elements) definition.add(field, rest, title);
    stateOf(form).build();
    return form;
  }

  /** Rules without markup, for APIs and jobs. Its inputs are required unless they say otherwise. */
  createInputFilter<const Inputs extends InputSpecs, const Settings extends InputFilterSettings = Record<never, never>>(
    inputs: Inputs & NoInfer<CheckedInputs<Inputs>>,
    settings?: Settings & Pick<InputFilterSettings, 'validators'> & NoInfer<CheckedSettings<Settings>>,
  ): InputFilter<GroupData<Inputs, Settings, true>> {
    const environment = this[ENVIRONMENT];
    if (!isPlainObject(inputs)) throw new DefinitionError('createInputFilter() takes an object of specs by name.');
    const definition = new Definition();
    if (settings) definition.set(settings);
    const root = { title: 'Input filter', context: NOTHING as Context };
    const compiled = compile(environment, { ...root, definition, inputs });
    const source = { inputs, settings: settings ?? NOTHING };
    return new InputFilter({ ...root, environment, compiled, locale: environment.locale, source });
  }

  /** A form's rules as an input filter, and so as a Standard Schema. Its `csrf` element is left out. */
  schema<Type extends AnyClass<Form>>(
    type: Type | string,
    options: Omit<GetOptions, 'session'> = NOTHING,
  ): InputFilter<InferData<OrData<InstanceType<Type>>>> {
    const form = this.#make(type, options);
    if (!(form instanceof Form)) throw new DefinitionError('schema() takes a class that extends Form, or its name.');
    const { environment, compiled, request, type: known } = stateOf(form);
    const { context, locale } = request;
    return new InputFilter({ environment, compiled, title: known.title, context, locale, source: undefined });
  }

  /** Each field's filters, validators and attributes once presets are applied, and where each came from. */
  describe(type: AnyClass<Form> | string, options: GetOptions = NOTHING): FormDescription {
    const form = this.#make(type, options);
    if (!(form instanceof Form)) throw new DefinitionError('describe() takes a class that extends Form, or its name.');
    return describeForm(form);
  }

  #make(type: unknown, given: GetOptions, title?: string): Part {
    if (given !== NOTHING) checkKeys('option of forms.get():', given, OPTIONS);
    const environment = this[ENVIRONMENT];
    const { options = NOTHING, context = NOTHING as Context, session } = given;
    const part = environment.construct(type, options);
    let name = given.name ?? (typeof type === 'string' ? type : undefined);
    if (part instanceof Form) {
      const known = this.#known(part.constructor as typeof Form);
      const draft = part[DRAFT];
      draft.definition = draft.isOwn ? known.hooks.applyTo(draft.definition) : known.definition;
      // A class has one name however it is asked for, so that its tokens and ids agree.
      name = given.name ?? (known.name || name || 'form');
      if (given.name === undefined && known.name !== '' && !known.isWatched) {
        known.isWatched = true;
        this.#names.note(known.name, part.constructor, !known.isNamed);
      }
      const locale = localeOr(given.locale, environment.locale, environment.messages);
      const request = { name, isNamed: given.name !== undefined, context, locale };
      const info = title ? { title, compiled: undefined } : known;
      part[STATE] ??= new FormState(environment, info, request, draft, () => part[ATTRIBUTES], session);
    }
    setUp(part, { name: name ?? kebabCase(part.constructor.name), options, services: this.services, context });
    return part;
  }

  #known(type: typeof Form): KnownClass {
    let known = this.#classes.get(type);
    if (!known) {
      const hooks = new Hooks(this.#presets, (spec) => this[ENVIRONMENT].presets.typeOf(spec));
      const own = type[DEFINITION].setting('name');
      known = {
        // A minifier leaves a class a name that tells nobody which form is meant.
        title: own && mayBeMinified(type.name) ? `Form "${own}"` : type.name || 'Form',
        name: own ?? (type === Form ? '' : kebabCase(type.name)),
        isNamed: own !== undefined,
        isWatched: false,
        hooks,
        definition: hooks.applyTo(type[DEFINITION]),
        compiled: undefined,
      };
      this.#classes.set(type, known);
    }
    return known;
  }
}
