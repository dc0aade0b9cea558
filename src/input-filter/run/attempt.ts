import { type Issue, Refusal } from '../../support/issue.js';
import { DefinitionError } from '../../support/mistake.js';
import type { Compiled } from '../plan/nodes.js';
import { type Selection, select } from '../plan/selection.js';
import { pressedButton, skipsValidation } from './buttons.js';
import { type Cell, GroupCell } from './cell.js';
import { checkBranch } from './check.js';
import { applyConditions } from './conditions.js';
import { Decoder } from './decode.js';
import { dependentsIn, loadDependents } from './dependents.js';
import { conflictsIn } from './edit/conflicts.js';
import { mergeEdits } from './edit/merge.js';
import { recognise } from './edit/record.js';
import { type FieldError, failure, invalid, type Result, toError } from './errors.js';
import { decode, type Input, type Subject } from './input.js';
import { Pace } from './pace.js';
import type { PostedMarkers } from './posted-markers.js';
import { read } from './read.js';
import { applyRowAction } from './row-action.js';
import type { Run } from './run.js';
import { filterAhead } from './slow-filters.js';
import { Journey, TURNS } from './steps/journey.js';
import { restorePasswords } from './steps/passwords.js';
import { type Place, readPlace } from './steps/place.js';
import { dataOf, Writer } from './write.js';

/** Rules without a page cannot answer a row button or a live check, and neither may pass for a submission. */
const NOT_FINAL: Issue = { key: 'notSubmission', status: 400 };

/** The errors of the fields that were sent a file over the limit. */
function oversized(cell: Cell): FieldError[] {
  const found = [cell.raw].flat().find((raw) => raw instanceof Refusal && raw.issue.key === 'uploadTooLarge');
  return found ? [toError(cell, (found as Refusal).issue)] : cell.children.flatMap(oversized);
}

type Unfinished = Exclude<Result<never>, { valid: true }>;

const pause = (reason: 'unsubmitted' | 'redisplay'): Unfinished => ({ valid: false, status: 200, reason, errors: [] });

/** One input against one plan: decoded at once, read when first needed, and decided once. */
export class Attempt {
  isSubmitted = false;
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
  /** The pages of a long form. */
  readonly journey: Journey | undefined = undefined;
  /** The one that a button has led to, once that is decided. */
  place: Place | undefined = undefined;
  /** Whether it asks for its data, and not only for the next page. */
  #isEnding = true;
  #probe: string | undefined;
  /** What a page posted beside the fields. */
  markers: PostedMarkers | undefined = undefined;

  constructor(
    readonly compiled: Compiled,
    readonly run: Run,
    readonly subject: Subject,
  ) {
    const { input, name } = subject;
    this.#root = this.#newRoot();
    if (input) this.#take(input);
    if (!compiled.steps || name === undefined) return;
    const [marker] = this.markers?.star('step') ?? [];
    this.journey = new Journey(
      this.#root,
      compiled,
      marker === undefined ? undefined : readPlace(marker),
      this.isSubmitted,
    );
    this.#startJourney(this.journey);
  }

  #take(input: Input): void {
    const { compiled, run } = this;
    const { name, csrf } = this.subject;
    run.author = input.author;
    const decoder = new Decoder(this.#root);
    const refusal = decode(input, decoder, run.runtime.limits);
    const { form, action, validate } = decoder.markers;
    const isAnothers = name !== undefined && form !== undefined && form !== name;
    if (isAnothers || (input.isQuery && !refusal && !this.#root.sent && form === undefined)) {
      this.#root = this.#newRoot();
      return;
    }
    this.isSubmitted = true;
    this.markers = decoder.markers;
    const button = pressedButton(this.#root);
    run.button = button?.path ?? null;
    this.#isRedisplay =
      action !== undefined || validate !== undefined || (button !== undefined && skipsValidation(button.node));
    this.#refusal = refusal ?? csrf?.check(this.#root.child(compiled.csrf?.name ?? '')?.raw, input.crossSite);
    if (this.#isRedisplay && name === undefined) this.#refusal ??= NOT_FINAL;
    run.isRefused = this.#refusal !== undefined;
    if (run.isRefused) return;
    this.#probe = validate;
    if (action !== undefined) applyRowAction(this.#root, action);
  }

  #startJourney(journey: Journey): void {
    const { markers, run, subject } = this;
    const { posted } = journey;
    const isContinue = markers?.action === TURNS.next && markers.validate === undefined && run.button === null;
    if (posted && isContinue) this.#isRedisplay = false;
    this.#isEnding = !posted || (posted.isLast && !isContinue);
    journey.markUnvisited(this.isFinal);
    if (markers && subject.seal) restorePasswords(this.#root, markers.star('sealed'), subject.seal);
    // Whoever took too long over a page must find the way through the form as they left it.
    run.isRefused = this.isFromStranger;
  }

  /** Whether it may end in data, and so may never be rendered. */
  get isFinal(): boolean {
    return this.isSubmitted && !this.#refusal && !this.#isRedisplay && this.#isEnding;
  }

  /** Whether its token has passed, and a new page may follow it. */
  get mayStore(): boolean {
    return this.isSubmitted && !this.#refusal && this.#probe === undefined;
  }

  /** Whether its validators have had their turn, once it is decided. */
  get wasChecked(): boolean {
    return this.mayStore && !this.#isRedisplay;
  }

  /** Whether anyone could have sent it. An expired token was once given to this very visitor. */
  get isFromStranger(): boolean {
    return this.#refusal !== undefined && this.#refusal.key !== 'csrfExpired';
  }

  /** The cells, with their input but perhaps not yet their values. */
  get decoded(): GroupCell {
    return this.#root;
  }

  /** The cells, with their values. */
  get tree(): GroupCell {
    if (this.#isRead) return this.#root;
    this.#read();
    if (this.run.seen) mergeEdits(this.#root);
    applyConditions(this.#root);
    this.#isRead = true;
    return this.#root;
  }

  /** Fetches the choices that it needs. With `isForPage`, also those that only a page shows. */
  async load(isForPage: boolean): Promise<void> {
    const { run, compiled, subject } = this;
    await run.load(compiled.plan, isForPage ? undefined : [this.#root]);
    if (!compiled.plan.hasDependents) return;
    const stored = subject.bound && subject.input ? [{ ...subject, input: undefined }] : [];
    await loadDependents([subject, ...stored].flatMap((each) => dependentsIn(this.#twin(each))));
  }

  /** Validates and, if all is well and there are no `others`, writes. Gives a promise only if a rule did. */
  decide(others: readonly FieldError[]): Promise<void> | undefined {
    if (!this.isSubmitted) return this.#end(pause('unsubmitted'));
    if (this.#refusal) return this.#refuse(this.#refusal);
    if (this.#isRedisplay && this.#probe === undefined) return this.#redisplay();
    const { run, compiled } = this;
    const givesWay = compiled.plan.hasSlowFilters && run.mayGiveWay && !this.#isRead;
    if (!givesWay) return this.#check(others);
    return filterAhead(() => this.#twin(this.subject).run.scouted ?? [], run).then(() => this.#check(others));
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

  #newRoot(): GroupCell {
    const { plan, base } = this.compiled;
    const { bound } = this.subject;
    const root = new GroupCell(plan, undefined, '', this.run);
    root.bound = bound && base !== undefined ? { [base]: bound } : bound;
    return root;
  }

  #read(): void {
    const { run, subject } = this;
    const { bound, input, selection, name } = subject;
    run.hasBound = bound !== undefined;
    run.probing = this.#probe !== undefined;
    this.#root.idle = this.#refusal !== undefined || (this.#isRedisplay && !run.probing);
    if (bound && name !== undefined) {
      run.fromBrowser = input !== undefined && (run.fromPage || (input.author === 'person' && !input.isHeld));
      recognise(this.compiled, run, name, bound, this.markers?.star('seen') ?? []);
    }
    // A body that could not be read says nothing about the fields it did not reach, so they show what is stored.
    const isCutShort = this.#refusal !== undefined && this.#refusal.status !== 403;
    const mode = !this.isSubmitted ? 'stored' : input?.partial || isCutShort ? 'partial' : 'full';
    read(this.#root, mode, this.#probe === undefined ? !this.isSubmitted || selection : this.#probed(this.#probe));
  }

  /** The same cells with nothing converted, to find out what must be done ahead. Cells can be read only once. */
  #twin(subject: Subject): GroupCell {
    const twin = new Attempt(this.compiled, this.run.scout(), subject);
    twin.#read();
    return twin.#root;
  }

  #redisplay(): undefined {
    const action = this.markers?.action;
    // The way back follows from the answers, so they are read first.
    if (action !== undefined && this.journey?.posted && this.tree) this.place = this.journey.turn(action);
    return this.#end(pause('redisplay'));
  }

  #check(others: readonly FieldError[]): Promise<void> | undefined {
    const { run, tree } = this;
    if (run.hasPostedRows && run.mayGiveWay) run.pace = new Pace();
    const pending = checkBranch(tree);
    if (!pending) return this.#compare(others);
    // After so large an input, its page gets a turn of its own.
    return pending.then(() => this.#compare(others)).then(() => (run.pace?.hasPaused ? run.pace.giveWay() : undefined));
  }

  /** Adds the conflicts. One names the other editor's choice, which was not among those fetched for checking. */
  #compare(others: readonly FieldError[], mayLoad = !this.run.sync): Promise<void> | undefined {
    const { run } = this;
    if (!run.seen || this.#isRedisplay) return this.#conclude(others);
    const conflicts = conflictsIn(this.#root);
    if (conflicts.length > 0 && mayLoad && !run.hasAllChoices)
      return run.load(this.compiled.plan).then(() => this.#compare(others, false));
    // A field that has an error of its own keeps its digest, so its conflict shows once that is mended.
    for (const { at, issue } of conflicts) if (at.kind !== 'field' || !at.issues) at.fail(issue);
    return this.#conclude(others);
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
    const failed = failure(this.#root);
    if (this.#isRedisplay) {
      this.#end(pause('redisplay'));
      this.errors = failed?.errors ?? [];
      return;
    }
    const turned = this.journey?.posted && this.journey.advance(failed?.errors ?? [], this.#isEnding);
    if (turned) {
      this.place = turned.place;
      return this.#end(turned.errors.length > 0 ? invalid(turned.errors, failed?.status) : pause('redisplay'));
    }
    if (failed || others.length > 0) return this.#end(failed ?? invalid([]));
    const writer = new Writer();
    this.data = dataOf(this.#root, this.compiled.base, writer);
    this.#changed = writer.changed;
    return this.#end(undefined);
  }

  #end(failed: Unfinished | undefined): undefined {
    this.isDecided = true;
    const { button } = this.run;
    this.failure = failed && button !== null ? { ...failed, button } : failed;
    if (failed) this.errors = failed.errors;
  }
}
