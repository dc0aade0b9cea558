import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { Compiled } from '../input-filter/plan/nodes.js';
import { select } from '../input-filter/plan/selection.js';
import { Attempt } from '../input-filter/run/attempt.js';
import { type FieldError, type Result, stepsTo } from '../input-filter/run/errors.js';
import type { Input } from '../input-filter/run/input.js';
import { Run } from '../input-filter/run/run.js';
import { localeOr } from '../messages/locale.js';
import { heldBody } from '../request/body.js';
import { readRequest } from '../request/read.js';
import type { FormRequest } from '../request/request.js';
import type { Body } from '../request/submission.js';
import { exportJsonSchema, type JsonSchemaExport } from '../schema/export/export.js';
import { checkKeys, DefinitionError, unknownName } from '../support/mistake.js';
import type { Context } from '../support/rule.js';
import { own } from '../support/values.js';
import type { Environment } from './compile/site.js';
import { type InputFilterSource, SOURCE } from './define/spec.js';
import type { DeepPartial } from './types/classes.js';

/** What one validation by an input filter can be given. */
export interface ValidateOptions {
  readonly context?: Context;
  readonly locale?: string;
  /** Leaves out, unchecked, whatever was not sent. */
  readonly partial?: boolean;
  /** Checks and returns only these names or dotted paths. */
  readonly validationGroup?: readonly string[];
}

type Checked<T, Options> = Options extends {
  partial?: false;
  validationGroup?: undefined;
  context?: unknown;
  locale?: unknown;
}
  ? T
  : DeepPartial<T>;

export interface InputFilterParts {
  readonly environment: Environment;
  readonly compiled: Compiled;
  readonly title: string;
  readonly context: Context;
  readonly locale: string;
  readonly source: InputFilterSource[typeof SOURCE];
}

type Sent = Pick<Input, 'body' | 'refusal' | 'author'>;

/** An object may be parsed JSON or a parsed form, and nothing tells which. */
const withAuthor = (body: Body): Sent => ({ body, author: body.kind === 'parsed' ? 'either' : 'person' });

const OPTIONS = ['context', 'locale', 'partial', 'validationGroup'];
const NONE = [] as const;
const NO_QUERY: Sent = { body: { kind: 'pairs', pairs: [] }, author: 'person' };
const DIALECTS = {
  'draft-2020-12': 'https://json-schema.org/draft/2020-12/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema#',
};

/** Rules without markup. It keeps no state, so one can serve every request. It is also a Standard Schema. */
export class InputFilter<T = unknown> implements InputFilterSource {
  /** Carries the type of the data. It does not exist at run time. */
  declare readonly '~data': () => T;
  readonly [SOURCE]: InputFilterSource[typeof SOURCE];
  readonly '~standard': StandardSchemaV1.Props<unknown, T> & StandardJSONSchemaV1.Props<unknown, T>;
  readonly #parts: InputFilterParts;

  /** @internal */
  constructor(parts: InputFilterParts) {
    this.#parts = parts;
    this[SOURCE] = parts.source;
    this['~standard'] = {
      version: 1,
      vendor: 'fieldloom',
      validate: (value) => this.#standard(value),
      jsonSchema: {
        input: ({ target }) => this.#export(target).schema,
        output: () => {
          throw new DefinitionError(`${parts.title}: only its input has a JSON Schema. Use jsonSchema.input().`);
        },
      },
    };
  }

  /** Takes what a form's `setData` takes. */
  async validate<const Options extends ValidateOptions = { partial: false }>(
    data: unknown,
    options?: Options,
  ): Promise<Result<Checked<T, Options>>> {
    const attempt = this.#attempt(this.#held(data), options);
    await this.#decide(attempt);
    return attempt.result as Result<never>;
  }

  /** Reads a request and validates it: the query string of a GET, and otherwise the body. */
  async handle<const Options extends ValidateOptions = { partial: false }>(
    request: FormRequest,
    options?: Options,
  ): Promise<Result<Checked<T, Options>>> {
    const { compiled, environment, title } = this.#parts;
    if (compiled.csrf) {
      throw new DefinitionError(
        `${title}: its schema would skip the CSRF check. Use forms.get() and the form's handle().`,
      );
    }
    const sent = await readRequest(request, { limits: environment.limits });
    const attempt = this.#attempt(sent ?? NO_QUERY, options);
    await this.#decide(attempt);
    return attempt.result as Result<never>;
  }

  /** As `validate`, but it throws if a rule turns out to be async. */
  validateSync<const Options extends ValidateOptions = { partial: false }>(
    data: unknown,
    options?: Options,
  ): Result<Checked<T, Options>> {
    const attempt = this.#attempt(this.#held(data), options);
    attempt.decide(NONE);
    return attempt.result as Result<never>;
  }

  /** A JSON Schema (2020-12) of the input it takes, and the rules that no keyword can express. */
  toJsonSchema(): JsonSchemaExport {
    return this.#export('draft-2020-12');
  }

  #export(target: string): JsonSchemaExport {
    const $schema = own(DIALECTS, target);
    if ($schema === undefined) throw unknownName('JSON Schema target', String(target), Object.keys(DIALECTS));
    const { compiled, environment, locale } = this.#parts;
    const { schema, unexpressed } = exportJsonSchema(compiled.plan, environment.messages, locale);
    return { schema: { $schema, ...schema }, unexpressed };
  }

  #held(data: unknown): Sent {
    return withAuthor(heldBody(data, this.#parts.environment.limits, this.#parts.title));
  }

  #attempt({ body, refusal, author }: Sent, options: ValidateOptions | undefined): Attempt {
    const { environment, compiled, title, context, locale } = this.#parts;
    if (options) checkKeys('option of an input filter:', options, OPTIONS);
    const chosen = localeOr(options?.locale, locale, environment.messages);
    const run = new Run(environment, title, chosen, options?.context ?? context);
    const input = { body, refusal, author, crossSite: false, partial: options?.partial === true };
    const selection = options?.validationGroup ? select(compiled.plan, options.validationGroup) : true;
    return new Attempt(compiled, run, { input, bound: undefined, selection, name: undefined, csrf: undefined });
  }

  #decide(attempt: Attempt): Promise<void> | undefined {
    const { plan } = attempt.compiled;
    attempt.run.sync = false;
    if (plan.loaders.length === 0) return attempt.decide(NONE);
    return attempt.load(false).then(() => attempt.decide(NONE));
  }

  #standard(value: unknown): StandardSchemaV1.Result<T> | Promise<StandardSchemaV1.Result<T>> {
    // The caller has parsed the body, so text is a value of the wrong type and not a query string.
    const attempt = this.#attempt(
      typeof value === 'string' ? withAuthor({ kind: 'parsed', value }) : this.#held(value),
      undefined,
    );
    attempt.run.prefersSync = true;
    const outcome = (): StandardSchemaV1.Result<T> => {
      if (!attempt.failure) return { value: attempt.data as T };
      const steps = (error: FieldError) => stepsTo(error).map((key) => (/^\d+$/.test(key) ? Number(key) : key));
      return { issues: attempt.errors.map((error) => ({ message: error.message, path: steps(error) })) };
    };
    return this.#decide(attempt)?.then(outcome) ?? outcome();
  }
}
