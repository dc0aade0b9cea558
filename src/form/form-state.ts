import type { Compiled } from '../input-filter/plan/nodes.js';
import { type Selection, select } from '../input-filter/plan/selection.js';
import { type Attributes, mergeAttributes } from '../input-filter/plan/spec.js';
import { Attempt } from '../input-filter/run/attempt.js';
import type { Cell } from '../input-filter/run/cell.js';
import { ChoiceStore } from '../input-filter/run/choice-store.js';
import { type FieldError, invalid, type Result } from '../input-filter/run/errors.js';
import type { Input } from '../input-filter/run/input.js';
import { follow, keysOf } from '../input-filter/run/paths.js';
import { Run } from '../input-filter/run/run.js';
import { DefinitionError } from '../support/mistake.js';
import type { Context } from '../support/rule.js';
import { Uploads } from '../uploads/uploads.js';
import { cellOf, Field, pageOf } from '../view/field.js';
import type { Page, PageOwner } from '../view/page.js';
import { compile } from './compile/plan-builder.js';
import type { Environment } from './compile/site.js';
import type { CsrfGuard } from './csrf.js';
import type { Draft } from './define/definition.js';
import type { FieldSpec } from './define/spec.js';
import { fetchAndDecide } from './fetching.js';
import { pageFor } from './page.js';
import { guardOf, keeperOf, type Signer, sealOf } from './signing.js';

/** What the manager knows of a form class. */
export interface FormClassInfo {
  readonly title: string;
  /** The plan of an unchanged instance, once it is known to serve every request. */
  compiled: Compiled | undefined;
}

export interface FormRequestInfo {
  readonly name: string;
  readonly isNamed: boolean;
  readonly context: Context;
  readonly locale: string;
}

const NO_ERRORS: readonly FieldError[] = [];

/** One form's plan, input and outcome, and which of them must be made anew after a change. */
export class FormState implements PageOwner, Signer {
  readonly #session: unknown;
  #compiled: Compiled | undefined;
  #revision = 0;
  #guard: CsrfGuard | undefined;
  #choices: ChoiceStore | undefined;
  #input: Input | undefined;
  #bound: object | undefined;
  #group: readonly string[] | undefined;
  /** The attempt for the present plan and input. */
  #attempt: Attempt | undefined;
  /** The last one to be decided. A change of definition leaves it standing. */
  #decided: Attempt | undefined;
  #uploads: Uploads | undefined;
  #pending: Promise<void> | undefined;
  #added = NO_ERRORS;
  #root: Field | undefined;

  constructor(
    readonly environment: Environment,
    readonly type: FormClassInfo,
    readonly request: FormRequestInfo,
    private readonly draft: Draft,
    /** Set on the instance, apart from the plan, so that an `action` per request compiles nothing. */
    private readonly ownAttributes: () => Attributes | undefined,
    session: unknown,
  ) {
    this.#session = session;
  }

  get compiled(): Compiled {
    const { draft, type } = this;
    if (this.#compiled && this.#revision === draft.revision) return this.#compiled;
    const root = { title: type.title, context: this.request.context, definition: draft.definition };
    const compiled = (!draft.isOwn && type.compiled) || compile(this.environment, root);
    if (!draft.isOwn && compiled.isShared) type.compiled = compiled;
    this.#compiled = compiled;
    this.#revision = draft.revision;
    this.#guard = this.#attempt = this.#pending = this.#root = undefined;
    return compiled;
  }

  get attributes(): Attributes {
    const { plan } = this.compiled;
    const own = mergeAttributes(plan.attributes, this.ownAttributes());
    return { method: 'post', ...(plan.hasFiles ? { enctype: 'multipart/form-data' } : {}), ...own };
  }

  get isNamed(): boolean {
    return this.request.isNamed;
  }

  get token(): string | undefined {
    return this.guard?.token;
  }

  get method(): 'GET' | 'POST' {
    const method = this.ownAttributes()?.method ?? this.compiled.plan.attributes.method;
    return method !== undefined && String(method).toUpperCase() === 'GET' ? 'GET' : 'POST';
  }

  get guard(): CsrfGuard | undefined {
    const { compiled } = this;
    if (!compiled.csrf || this.method === 'GET') return undefined;
    this.#guard ??= guardOf(compiled, this);
    return this.#guard;
  }

  /** A getter, so that logging a form does not print it. */
  get session(): unknown {
    return this.#session;
  }

  get title(): string {
    return this.type.title;
  }

  get name(): string {
    return this.request.name;
  }

  /** Builds the plan and all that it needs of the manager, so that every mistake shows at once. */
  build(): void {
    void this.guard;
    sealOf(this.compiled, this);
    keeperOf(this.compiled, this);
  }

  setInput(input: Input | undefined): void {
    this.#input = input;
    this.#added = NO_ERRORS;
    this.#reset();
  }

  bind(object: object): void {
    this.#bound = object;
    this.#reset();
  }

  setGroup(paths: readonly string[] | undefined): void {
    this.#group = paths;
    this.#selection();
    this.#reset();
  }

  get attempt(): Attempt {
    const { compiled, request } = this;
    if (this.#attempt) return this.#attempt;
    if (compiled.plan.loaders.length > 0) this.#choices ??= new ChoiceStore();
    const run = new Run(this.environment, this.type.title, request.locale, request.context, this.#choices);
    const subject = {
      input: this.#input,
      bound: this.#bound,
      selection: this.#selection(),
      name: request.name,
      csrf: this.guard,
      seal: sealOf(compiled, this),
    };
    const attempt = new Attempt(compiled, run, subject);
    const keeper = keeperOf(compiled, this);
    this.#uploads = compiled.plan.hasFiles && attempt.isSubmitted ? new Uploads(attempt, keeper) : undefined;
    this.#attempt = attempt;
    return attempt;
  }

  async load(): Promise<void> {
    await this.attempt.load(true);
    this.#root = undefined;
  }

  forgetChoices(keys: readonly string[]): void {
    this.#choices?.forget(keys);
  }

  /** The last decided attempt, or else the present one, decided at once. */
  decideNow(): Attempt {
    if (this.#decided) return this.#decided;
    if (this.#pending) throw new Error(`${this.type.title} is still being validated. Await validate() or handle().`);
    const { attempt } = this;
    try {
      attempt.decide(this.#added);
    } catch (error) {
      throw this.#abandon(attempt, error);
    }
    this.#accept(attempt);
    return attempt;
  }

  /** It makes a promise only if there is something to wait for. */
  validate(): Result<unknown> | Promise<Result<unknown>> {
    const { attempt } = this;
    if (!attempt.isDecided) this.#pending ??= this.#decideLater(attempt);
    return this.#pending ? this.#pending.then(() => this.resultOf(attempt)) : this.resultOf(attempt);
  }

  resultOf({ result }: Attempt): Result<unknown> {
    if (this.#added.length === 0) return result;
    const isInvalid = !result.valid && result.reason === 'invalid';
    const merged = isInvalid ? invalid([...result.errors, ...this.#added], result.status) : invalid([...this.#added]);
    return result.button ? { ...merged, button: result.button } : merged;
  }

  get hasAddedErrors(): boolean {
    return this.#added.length > 0;
  }

  get errors(): readonly FieldError[] {
    const found = this.#decided?.errors ?? NO_ERRORS;
    return this.#added.length === 0 ? found : [...found, ...this.#added];
  }

  addError(error: FieldError): void {
    this.#added = [...this.#added, error];
    this.#root = undefined;
  }

  /** The form as a field. */
  get root(): Field {
    const { attempt } = this;
    if (this.#root) return this.#root;
    let tree: Cell;
    try {
      tree = attempt.tree;
    } catch (error) {
      throw this.#abandon(attempt, error);
    }
    const page: Page = pageFor(attempt, {
      form: this,
      name: this.name,
      errors: this.errors,
      place: this.#decided?.place,
      uploads: this.#uploads,
      patch: (cell, spec) => this.#patch(cell, spec, page),
    });
    this.#root = new Field(tree, page);
    return this.#root;
  }

  #patch(cell: Cell, spec: FieldSpec, page: Page): readonly [Cell, Page] {
    const keys: string[] = [];
    for (let each = cell; each.parent; each = each.parent) keys.unshift(each.node.name);
    if (keys.length === 0) throw new DefinitionError(`${this.type.title}: call setAttribute on the form itself.`);
    this.draft.edit().patch(keys, spec);
    if (spec.options) this.forgetChoices(keys);
    // Reading the input again could need choices that are not loaded yet, so the field as it was must do.
    if (this.compiled.plan.loaders.length > 0 && this.#input) return [cell, page];
    const { root } = this;
    return [follow(cellOf(root), keysOf(cell).join('.')).cell, pageOf(root)];
  }

  #decideLater(attempt: Attempt): Promise<void> | undefined {
    attempt.run.sync = false;
    let pending: Promise<void> | undefined;
    try {
      const isSimple = attempt.compiled.plan.loaders.length === 0 && !this.#uploads;
      pending = isSimple ? attempt.decide(this.#added) : fetchAndDecide(attempt, this.#added, this.#uploads);
    } catch (error) {
      throw this.#abandon(attempt, error);
    }
    if (!pending) return void this.#accept(attempt);
    return pending.then(
      () => this.#accept(attempt),
      (error) => Promise.reject(this.#abandon(attempt, error)),
    );
  }

  #accept(attempt: Attempt): void {
    if (this.#attempt !== attempt) return;
    this.#decided = attempt;
    this.#pending = this.#root = undefined;
  }

  /** An attempt that threw is half done, so the next use starts again. */
  #abandon(attempt: Attempt, error: unknown): unknown {
    if (this.#attempt === attempt) this.#attempt = this.#pending = this.#root = undefined;
    return error;
  }

  #selection(): Selection {
    if (!this.#group) return true;
    try {
      return select(this.compiled.plan, this.#group);
    } catch (error) {
      if (error instanceof DefinitionError) error.message = `${this.type.title}: ${error.message}`;
      throw error;
    }
  }

  #reset(): void {
    this.#attempt = this.#decided = this.#pending = this.#root = undefined;
  }
}
