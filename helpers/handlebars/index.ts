import type { Form } from '../../src/index.js';
import {
  type Attributes,
  type Data,
  DefinitionError,
  Field,
  isForm,
  isPlainObject,
  unknownName,
} from '../../src/view/index.js';
import { createHelpers, type Helpers, type Outcome } from '../html/create.js';
import type { Piece, ThemeOptions } from '../html/theme.js';
import { fieldOf, viewOf } from './field-view.js';

/** What is used of Handlebars, of its runtime or of an instance from `Handlebars.create()`. */
export interface HandlebarsInstance {
  registerHelper(name: string, helper: (...args: unknown[]) => unknown): void;
  readonly SafeString: new (html: string) => object;
  readonly partials: Readonly<Data>;
  readonly compile?: (source: string) => (context: unknown) => string;
}

/** The last argument of every helper. */
interface Call {
  readonly name: string;
  readonly hash: Data;
  readonly data?: Data;
  readonly fn?: (context: unknown, options: { data: Data; blockParams: unknown[] }) => string;
}

/** Where a block leaves its form, fieldset or row, for the paths inside it to start from. */
const SCOPE = 'fieldloomScope';

const ON_FIELD = ['formLabel', 'formHint', 'formElement', 'formElementErrors'] as const;

/** The form that a template means when it names none. */
const implied = (context: unknown, { data }: Call): unknown =>
  (context as Data | undefined)?.form ?? (data?.root as Data | undefined)?.form;

function missing({ name }: Call): DefinitionError {
  return new DefinitionError(
    `{{${name}}} found no form or field. Pass one, put it inside {{#form}}, or call the form "form" in the context.`,
  );
}

/** The field that a helper's arguments name: a field or a form, a path, or both in either order. */
function fieldFrom(context: unknown, args: readonly unknown[], call: Call): Field {
  const isPath = (arg: unknown): boolean => typeof arg === 'string' || typeof arg === 'number';
  const [given] = args.every(isPath)
    ? [call.data?.[SCOPE] ?? implied(context, call)]
    : args.filter((arg) => !isPath(arg));
  const scope = isForm(given) ? given : fieldOf(given);
  if (!scope) throw missing(call);
  return scope.get(args.filter(isPath).join('.'));
}

function formFrom(context: unknown, args: readonly unknown[], call: Call): Form {
  const scope = call.data?.[SCOPE];
  const form = args.length > 0 ? args[0] : isForm(scope) ? scope : implied(context, call);
  if (isForm(form)) return form as Form;
  throw missing(call);
}

/** Handlebars collects hash arguments from right to left. */
function attributesOf({ hash }: Call): Attributes | undefined {
  const entries = Object.entries(hash).reverse();
  return entries.length > 0 ? (Object.fromEntries(entries) as Attributes) : undefined;
}

function safeParts({ SafeString }: HandlebarsInstance, parts: { readonly field: Field }): Data {
  const safe = Object.entries(parts).map(([name, part]) => [
    name,
    part instanceof Field ? viewOf(part) : new SafeString(String(part)),
  ]);
  return Object.fromEntries(safe);
}

/** The partial is looked up at each use, so it may be registered later, or again. */
function partialPiece(handlebars: HandlebarsInstance, name: string): Piece<{ readonly field: Field }> {
  let compiled: { source: unknown; template: unknown } | undefined;
  return (parts) => {
    const { partials } = handlebars;
    if (!Object.hasOwn(partials, name)) throw unknownName('partial', name, Object.keys(partials));
    const source = partials[name];
    if (!compiled || compiled.source !== source) {
      compiled = { source, template: typeof source === 'string' ? handlebars.compile?.(source) : source };
    }
    if (typeof compiled.template === 'function') return compiled.template(safeParts(handlebars, parts));
    throw new DefinitionError(`The partial "${name}" must be precompiled, since this Handlebars cannot compile.`);
  };
}

function helpersFor(handlebars: HandlebarsInstance, options: ThemeOptions<string>): Helpers {
  if (!isPlainObject(options as unknown)) return createHelpers(options as ThemeOptions);
  const piece = <Given>(given: Given | string) => (typeof given === 'string' ? partialPiece(handlebars, given) : given);
  const pieces = <Given>(given: Readonly<Record<string, Given | string>> = {}) =>
    Object.fromEntries(Object.entries(given).map(([key, each]) => [key, piece(each)]));
  return createHelpers({
    ...options,
    row: piece(options.row),
    types: pieces(options.types),
    fields: pieces(options.fields),
  });
}

/** Registers every view helper, and `formField`, on your own Handlebars. A piece of the theme may name a partial. */
export function registerHelpers(handlebars: HandlebarsInstance, options: ThemeOptions<string> = {}): void {
  if (typeof handlebars?.registerHelper !== 'function') {
    throw new DefinitionError('registerHelpers() needs Handlebars, or an instance of it, before its options.');
  }
  const helpers = helpersFor(handlebars, options);

  function register(name: string, render: (context: unknown, args: unknown[], call: Call) => string | Data): void {
    handlebars.registerHelper(name, function (this: unknown, ...args: unknown[]) {
      const result = render(this, args.slice(0, -1), args.at(-1) as Call);
      // An empty SafeString would be true in {{#if}}.
      return typeof result === 'string' && result !== '' ? new handlebars.SafeString(result) : result;
    });
  }

  const content = (context: unknown, { fn, data }: Call, scope?: Form) =>
    fn &&
    ((field: Field): string =>
      fn(context, { data: { ...data, _parent: data, [SCOPE]: scope ?? field }, blockParams: [viewOf(field)] }));

  register('form', (context, args, call) => {
    const form = formFrom(context, args, call);
    return helpers.form(form, attributesOf(call), content(context, call, form));
  });
  for (const name of ['formOpen', 'formErrorSummary'] as const) {
    register(name, (context, args, call) => helpers[name](formFrom(context, args, call), attributesOf(call)));
  }
  register('formAnswers', (context, args, call) => helpers.formAnswers(formFrom(context, args, call)));
  register('formClose', (_, args, call) => helpers.formClose(args.length > 0 ? formFrom(_, args, call) : undefined));
  for (const name of ON_FIELD) {
    register(name, (context, args, call) => helpers[name](fieldFrom(context, args, call), attributesOf(call)));
  }
  register('formRow', (context, args, call) => {
    const { fn, data = {} } = call;
    const layout: Piece<{ readonly field: Field }> | undefined =
      fn && ((parts) => fn(context, { data, blockParams: [safeParts(handlebars, parts)] }));
    return helpers.formRow(fieldFrom(context, args, call), attributesOf(call), layout);
  });
  register('formCollection', (context, args, call) =>
    helpers.formCollection(fieldFrom(context, args, call), attributesOf(call), content(context, call)),
  );
  register('formField', (context, args, call) => viewOf(fieldFrom(context, args, call)));
  register('triggeredErr', (context, args, call) => {
    const [path, source] = args;
    const isResult = args.length > 1 && !isForm(source) && !fieldOf(source) && typeof source !== 'string';
    if (isResult) return helpers.triggeredErr(path as string, source as Outcome | undefined);
    const { errors, path: found } = fieldFrom(context, args, call);
    return helpers.triggeredErr(found, { valid: errors.length === 0, errors });
  });
}
