import type { Body, Submission } from '../../request/submission.js';
import { parseUrlencoded } from '../../request/urlencoded.js';
import { type Issue, Refusal } from '../../support/issue.js';
import { DefinitionError } from '../../support/mistake.js';
import type { StarMarker } from '../plan/markers.js';
import type { Compiled } from '../plan/nodes.js';
import { type Selection, select } from '../plan/selection.js';
import { type Cell, GroupCell } from './cell.js';
import { check } from './check.js';
import { applyConditions } from './conditions.js';
import { Decoder } from './decode.js';
import { conflictsIn } from './edit/conflicts.js';
import { Seen, slotBelow } from './edit/digests.js';
import { mergeEdits } from './edit/merge.js';
import { type FieldError, failure, invalid, type Result, toError } from './errors.js';
import { storedIdentifier } from './identity.js';
import { read } from './read.js';
import { applyRowAction } from './row-action.js';
import type { Run } from './run.js';
import { dataOf, Writer } from './write.js';

/** What was sent, and how the program wants it read. */
export interface Input extends Pick<Submission, 'body' | 'refusal' | 'author' | 'crossSite'> {
  readonly partial: boolean;
  /** A query string, which may be meant for something else on the page. */
  readonly isQuery?: boolean;
  /** An object from the program, which may be anything. Any other body of a person's has come from a browser. */
  readonly isHeld?: boolean;
}

/** All that one validation depends on, besides the plan. */
export interface Subject {
  readonly input: Input | undefined;
  readonly bound: object | undefined;
  readonly selection: Selection;
  /** The form's name. Without one, the markers of a page are ignored. */
  readonly name: string | undefined;
  readonly csrf: { check(token: unknown, crossSite: boolean): Issue | undefined } | undefined;
}

function decode(body: Body, decoder: Decoder, run: Run): Issue | undefined {
  if (body.kind === 'urlencoded') return parseUrlencoded(body.text, decoder, run.runtime.limits) ?? decoder.refusal;
  if (body.kind === 'parsed') decoder.parsed(body.value);
  else for (const [name, value] of body.pairs) decoder.add(name, value);
  return decoder.refusal ?? (body.kind === 'pairs' ? body.refusal : undefined);
}

/** The errors of the fields that were sent a file over the limit. */
function oversized(cell: Cell): FieldError[] {
  const found = [cell.raw].flat().find((raw) => raw instanceof Refusal && raw.issue.key === 'uploadTooLarge');
  return found ? [toError(cell, (found as Refusal).issue)] : cell.children.flatMap(oversized);
}

type Unfinished = Exclude<Result<never>, { valid: true }>;

const pause = (reason: 'unsubmitted' | 'redisplay'): Unfinished => ({ valid: false, status: 200, reason, errors: [] });

/** One input against one plan: decoded at once, read when first needed, and decided once. */
export class Attempt {
  readonly isSubmitted: boolean = false;
  isDecided = false;
  /** Once decided: why it is not valid, if it is not. */
  failure: Unfinished | undefined = undefined;
  /** The errors to show, which a check of one field has too. */
  errors: readonly FieldError[] = [];
  data: unknown = undefined;
  #changed: readonly Cell[] = [];
  #result: Result<unknown> | undefined;
  #root: GroupCell;
  #isRead = false;
  /** What stops the input before any rule sees it. */
  #refusal: Issue | undefined;
  #isRedisplay = false;
  #probe: string | undefined;
  #stars: ReadonlyMap<string, readonly string[]> | undefined;

  constructor(
    readonly compiled: Compiled,
    readonly run: Run,
    private readonly subject: Subject,
  ) {
    const { input, name, csrf } = subject;
    this.#root = new GroupCell(compiled.plan, undefined, '', run);
    if (!input) return;
    run.author = input.author;
    const decoder = new Decoder(this.#root);
    const refusal = decode(input.body, decoder, run) ?? input.refusal;
    const isAnothers = name !== undefined && decoder.form !== undefined && decoder.form !== name;
    if (isAnothers || (input.isQuery && !refusal && !this.#root.sent && decoder.form === undefined)) {
      this.#root = new GroupCell(compiled.plan, undefined, '', run);
      return;
    }
    this.isSubmitted = true;
    this.#stars = decoder.stars;
    this.#refusal =
      input.refusal ?? refusal ?? csrf?.check(this.#root.child(compiled.csrf?.name ?? '')?.raw, input.crossSite);
    if (this.#refusal || name === undefined) return;
    this.#probe = decoder.validate;
    this.#isRedisplay = decoder.action !== undefined || decoder.validate !== undefined;
    if (decoder.action !== undefined) applyRowAction(this.#root, decoder.action);
  }

  /** The cells, with their values. */
  get tree(): GroupCell {
    const root = this.#root;
    if (this.#isRead) return root;
    const { bound, input, selection } = this.subject;
    const { base } = this.compiled;
    this.run.hasBound = bound !== undefined;
    this.run.probing = this.#probe !== undefined;
    root.bound = bound && base !== undefined ? { [base]: bound } : bound;
    // A body that could not be read says nothing about the fields it did not reach, so they show what is stored.
    const isCutShort = this.#refusal !== undefined && this.#refusal.status !== 403;
    const mode = !this.isSubmitted ? 'stored' : input?.partial || isCutShort ? 'partial' : 'full';
    if (bound) this.#recognise(bound);
    read(root, mode, this.#probe === undefined ? !this.isSubmitted || selection : this.#probed(this.#probe));
    if (this.run.seen) mergeEdits(root);
    applyConditions(root);
    this.#isRead = true;
    return root;
  }

  /** Validates and, if all is well and there are no `others`, writes. Gives a promise only if a rule did. */
  decide(others: readonly FieldError[]): Promise<void> | undefined {
    if (!this.isSubmitted) return this.#end(pause('unsubmitted'));
    if (this.#refusal) return this.#refuse(this.#refusal);
    if (this.#isRedisplay && this.#probe === undefined) return this.#end(pause('redisplay'));
    const pending = check(this.tree);
    return pending ? pending.then(() => this.#conclude(others)) : this.#conclude(others);
  }

  get result(): Result<unknown> {
    this.#result ??= this.failure ?? {
      valid: true,
      status: 200,
      data: this.data,
      changed: this.#changed.map((cell) => cell.path),
      button: this.run.button,
    };
    return this.#result;
  }

  /** The values that were posted for a star marker. */
  marked(marker: StarMarker): readonly string[] {
    return this.#stars?.get(marker) ?? [];
  }

  /** Notes whether this is the edit page of a stored record, and what that page showed. */
  #recognise(bound: object): void {
    const { run, compiled, subject } = this;
    const { input, name } = subject;
    if (name === undefined) return;
    run.fromBrowser = input !== undefined && (run.fromPage || (input.author === 'person' && !input.isHeld));
    const owner = compiled.base === undefined ? this.#root : this.#root.child(compiled.base);
    const identifier = owner ? storedIdentifier(owner.node, bound) : '';
    run.hasRecord = identifier !== '';
    if (compiled.staleEdits === 'overwrite' || !(run.hasRecord || compiled.staleEdits === 'merge')) return;
    run.recordSlot = slotBelow(slotBelow(0, name), identifier);
    const seen = new Seen();
    for (const text of this.marked('seen')) seen.add(text, 2 * run.runtime.limits.fields);
    if (seen.size === 0) return;
    run.seen = seen;
    run.fromBrowser = true;
  }

  #refuse(refusal: Issue): undefined {
    // A body that was cut short by one huge file has its error on that file's field.
    const files = refusal.key.startsWith('upload') ? oversized(this.#root) : [];
    return this.#end(invalid(files.length > 0 ? files : [toError(this.#root, refusal)], refusal.status));
  }

  #probed(path: string): Selection {
    try {
      return (
        path.split('.', this.run.runtime.limits.depth + 1).length <= this.run.runtime.limits.depth &&
        select(this.compiled.plan, [path])
      );
    } catch (error) {
      // The path came with the request, so a wrong one is no mistake of the programmer's.
      if (error instanceof DefinitionError) return false;
      throw error;
    }
  }

  #conclude(others: readonly FieldError[]): undefined {
    if (this.run.seen && !this.#isRedisplay) {
      // A field that has an error of its own keeps its digest, so its conflict shows once that is mended.
      for (const { at, issue } of conflictsIn(this.#root)) if (at.kind !== 'field' || !at.issues) at.fail(issue);
    }
    const failed = failure(this.#root);
    if (this.#isRedisplay) {
      this.#end(pause('redisplay'));
      this.errors = failed?.errors ?? [];
      return;
    }
    if (failed || others.length > 0) return this.#end(failed ?? invalid([]));
    const writer = new Writer();
    this.data = dataOf(this.#root, this.compiled.base, writer);
    this.#changed = writer.changed;
    return this.#end(undefined);
  }

  #end(failed: Unfinished | undefined): undefined {
    this.isDecided = true;
    this.failure = failed;
    if (failed) this.errors = failed.errors;
  }
}
