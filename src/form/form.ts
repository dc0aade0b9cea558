import { type Attributes, mergeAttributes } from '../input-filter/plan/spec.js';
import type { Cell } from '../input-filter/run/cell.js';
import type { FieldError, Result } from '../input-filter/run/errors.js';
import type { Input } from '../input-filter/run/input.js';
import { denseChild } from '../input-filter/run/paths.js';
import { heldBody } from '../request/body.js';
import { isFormData, readFormData } from '../request/form-data.js';
import { readRequest } from '../request/read.js';
import type { FormRequest } from '../request/request.js';
import type { Submission } from '../request/submission.js';
import { DefinitionError } from '../support/mistake.js';
import { isPromise } from '../support/values.js';
import { cellOf, type Field } from '../view/field.js';
import { IS_FORM } from '../view/form.js';
import { plainView } from '../view/plain/form.js';
import type { Step } from '../view/plain/types.js';
import { stepOf } from '../view/steps/step.js';
import { checkSettings } from './compile/check-spec.js';
import { Group, groupTitle } from './define/group.js';
import { placementOf } from './define/part.js';
import type { FormState } from './form-state.js';
import type { Bindable, Bound, InferData, PartialData, WithData } from './types/classes.js';
import type { FormView } from './view-types.js';

export const STATE: unique symbol = Symbol('state');
export const ATTRIBUTES: unique symbol = Symbol('attributes');

/** What `setData` takes: a nested object, flat bracket keys, `URLSearchParams`, `FormData` or a urlencoded string. */
export type FormInput = string | object | null | undefined;

/** How input is read. */
export interface InputOptions<Partial extends boolean = boolean> {
  /** Leaves out, unchecked, whatever was not sent. */
  readonly partial?: Partial;
}

type Read<Instance, Partial> = true extends Partial ? Instance & WithData<PartialData<Instance>> : Instance;

export function stateOf(form: Form): FormState {
  // Only a form that did not come from a manager has no state, and this throws for it.
  if (!form[STATE]) placementOf(form);
  return form[STATE] as FormState;
}

function inputOf({ body, refusal, author, crossSite }: Submission, partial: boolean, isQuery: boolean): Input {
  return { body, refusal, author, crossSite, partial, isQuery };
}

/** A path into dense data, as a gateway reports it, with the keys that the rows have on the page. */
function withRowKeys(from: Cell, path: string): Cell {
  let cell = from;
  for (const key of path === '' ? [] : path.split('.')) {
    const next = denseChild(cell, key);
    if (!next) break;
    cell = next;
  }
  return cell;
}

/** A form: its definition, and one request's input and outcome. Get one from the manager for each request. */
export class Form<T = unknown> extends Group<T> {
  /** @internal */
  [STATE]: FormState | undefined = undefined;
  /** @internal */
  [ATTRIBUTES]: Attributes | undefined = undefined;
  #submissions: Submission[] | undefined;

  /** @internal */
  get [IS_FORM](): true {
    return true;
  }

  /** The page that it shows, if it has steps. */
  get step(): Step | undefined {
    return stateOf(this).compiled.steps && stepOf(this.get(''));
  }

  /** @internal A subclass may have a property of its own by this name. */
  set step(value: unknown) {
    Object.defineProperty(this, 'step', { value, writable: true, enumerable: true, configurable: true });
  }

  /** The attributes of its `<form>` tag. */
  get attributes(): Attributes {
    return stateOf(this).attributes;
  }

  setAttribute(name: string, value: Attributes[string]): this {
    const attributes = { [name]: value };
    checkSettings({ attributes });
    this[ATTRIBUTES] = mergeAttributes(this[ATTRIBUTES], attributes);
    return this;
  }

  override remove(name: string): this {
    this[STATE]?.forgetChoices([name]);
    return super.remove(name);
  }

  /** Shows an object's values, and writes to it once the whole form is valid. With a base fieldset, it is that one's. */
  bind(object: Bindable<this>): this & Bound {
    if (typeof object !== 'object' || object === null || isPromise(object)) {
      const fix = isPromise(object)
        ? 'Await it first'
        : 'Answer 404 for a missing record, or skip bind() for a new one';
      throw new DefinitionError(`${groupTitle(this)}: bind() needs an object, not ${String(object)}. ${fix}.`);
    }
    stateOf(this).bind(object);
    return this as this & Bound;
  }

  /** Takes input that the program already holds. */
  setData<Partial extends boolean = false>(data: FormInput, options?: InputOptions<Partial>): Read<this, Partial> {
    const state = stateOf(this);
    if (isPromise(data))
      throw new DefinitionError(`${groupTitle(this)}: setData() was given a promise. Await it first.`);
    const body = heldBody(data, state.environment.limits, state.type.title);
    state.setInput({
      body,
      isHeld: body.kind === 'parsed',
      crossSite: false,
      author: 'person',
      partial: options?.partial === true,
    });
    return this as Read<this, Partial>;
  }

  /** Reads a request, or the `FormData` of a Server Action, and validates it. Bad input never makes it throw. */
  async handle<Partial extends boolean = false>(
    request: FormRequest | FormData,
    options?: InputOptions<Partial>,
  ): Promise<Result<InferData<Read<this, Partial>>>> {
    const state = stateOf(this);
    const { method } = state;
    const { limits } = state.environment;
    const submission = isFormData(request)
      ? readFormData(request, limits)
      : await readRequest(request, { method, limits });
    if (submission) this.#submissions = [...(this.#submissions ?? []), submission];
    state.setInput(submission && inputOf(submission, options?.partial === true, method === 'GET'));
    return state.validate() as Result<never> | Promise<Result<never>>;
  }

  /** Validates what was set. The same input is validated and written only once. */
  async validate(): Promise<Result<InferData<this>>> {
    return stateOf(this).validate() as Result<never> | Promise<Result<never>>;
  }

  /** Fetches the choices that load asynchronously. `handle` and `validate` do so themselves. */
  async load(): Promise<this> {
    await stateOf(this).load();
    return this;
  }

  /** The last result, or else that of validating at once. It throws if a rule turns out to be async. */
  isValid(): boolean {
    const state = stateOf(this);
    return state.decideNow().failure === undefined && !state.hasAddedErrors;
  }

  /** Whether there is input, and it is meant for this form. */
  isSubmitted(): boolean {
    return stateOf(this).attempt.isSubmitted;
  }

  /** The data, or the bound object. It throws unless the form is valid. */
  getData(): InferData<this> {
    if (this.isValid()) return stateOf(this).decideNow().data as InferData<this>;
    throw new Error(
      `${groupTitle(this)} is not valid, so it has no data. Check isValid() first, and see getMessages().`,
    );
  }

  /** The messages of the last validation, by path. */
  getMessages(): Record<string, string[]> {
    const messages: Record<string, string[]> = {};
    for (const { path, message } of stateOf(this).errors) {
      if (Object.hasOwn(messages, path)) messages[path]?.push(message);
      else messages[path] = [message];
    }
    return messages;
  }

  /** The field at a dotted path. `''` is the form itself. */
  get(path: string): Field {
    return stateOf(this).root.get(path);
  }

  /** All that a renderer needs of it, as JSON that may go to the browser. */
  view<Self extends Form>(this: Self): FormView<Self> {
    const { root, attempt, hasAddedErrors } = stateOf(this);
    const isAccepted = attempt.isDecided && attempt.failure === undefined;
    const answered = isAccepted && !hasAddedErrors ? 'valid' : 'unfinished';
    return plainView(root, attempt.isSubmitted || hasAddedErrors ? answered : 'unsubmitted') as FormView<Self>;
  }

  /** Makes the form invalid, with a message on the field at a path, or on the form for `''`. */
  addError(path: string, message: string): this {
    stateOf(this).addError({ path: this.get(path).path, key: 'custom', message });
    return this;
  }

  /**
   * Takes over the errors of another result, such as a gateway's. Their paths start at `under`, which is the base
   * fieldset by default. One that names no field goes to the nearest above.
   */
  addErrors(
    { errors = [] }: { readonly valid: boolean; readonly errors?: readonly FieldError[] },
    under?: string,
  ): this {
    const state = stateOf(this);
    const cell = cellOf(this.get(under ?? state.compiled.base ?? ''));
    for (const error of errors) state.addError({ ...error, path: withRowKeys(cell, error.path).path });
    return this;
  }

  /** Checks and writes only these names or dotted paths. `lines.qty` reaches into every row. */
  setValidationGroup(paths: readonly string[]): Read<this, true> {
    stateOf(this).setGroup([...paths]);
    return this as Read<this, true>;
  }

  /** Deletes the temporary files of its uploads. With a Node request, the end of the response does so too. */
  async dispose(): Promise<void> {
    await Promise.all((this.#submissions ?? []).map((submission) => submission.dispose()));
  }
}
