import type { Attempt } from '../input-filter/run/attempt.js';
import type { Cell, LeafCell } from '../input-filter/run/cell.js';
import { checkAlone, isActive } from '../input-filter/run/check.js';
import { hasContent } from '../input-filter/run/overflow.js';
import { Refusal, refuse } from '../support/issue.js';
import { overLimit } from '../support/limits.js';
import { filesIn, type Holding, placeOf } from './holding.js';
import { DOWN, type Keeper } from './keeper.js';
import { placeOfToken } from './token.js';

const EXPIRED = refuse('fileExpired');
const UNREADABLE = refuse('fileUnreadable');

function fileFields(cell: Cell): LeafCell[] {
  if (!cell.node.hasFiles || cell.node.readonly) return [];
  return cell.kind === 'field' ? [cell] : cell.children.flatMap(fileFields);
}

/** Whether a validation came to it. */
const wasReached = (cell: Cell | undefined): boolean => !cell || (isActive(cell) && wasReached(cell.parent));

function hasPassed(attempt: Attempt, cell: Cell): boolean {
  const wasChecked = attempt.isDecided && attempt.wasChecked && wasReached(cell);
  return wasChecked && !cell.locked && !cell.issues;
}

/** Makes it as if the request had brought this for the field. */
function give(cell: LeafCell, raw: unknown): void {
  cell.raw = raw;
  for (let each: Cell | undefined = cell; each; each = each.parent) each.sent = true;
}

function tokensByPlace(tokens: readonly string[]): Map<string | undefined, string[]> {
  const byPlace = new Map<string | undefined, string[]>();
  for (const token of new Set(tokens)) {
    const place = placeOfToken(token);
    if (byPlace.get(place)?.push(token) === undefined) byPlace.set(place, [token]);
  }
  return byPlace;
}

/** The files of one attempt: those that its page referred to, and those that the next page will. */
export class Uploads {
  readonly #fields = new Map<LeafCell, Holding>();
  /** The fields whose input is in the store. */
  readonly #awaited = new Map<LeafCell, Holding>();
  /** The fields whose new files have been offered to the store, or refused by a rule. */
  readonly #tried = new Set<Cell>();
  /** Whether the store has failed to take a file. */
  #hasFailed = false;

  /** It must be made before the attempt is read. Without a store, only stored files can be removed. */
  constructor(
    private readonly attempt: Attempt,
    private readonly keeper: Keeper | undefined,
  ) {
    const removals = new Set(attempt.markers?.star('remove'));
    const tokens = tokensByPlace(attempt.markers?.star('held') ?? []);
    for (const cell of fileFields(attempt.decoded)) {
      const place = placeOf(cell);
      const isAnswered = hasContent(cell.raw);
      if (!isAnswered && removals.has(place) && cell.node.options.removable) give(cell, null);
      if (!keeper || !(isAnswered || tokens.has(place))) continue;
      const opened = (tokens.get(place) ?? []).map((token) => keeper.tokens.open(token));
      const files = opened.filter((file) => file !== undefined);
      const holding = {
        held: files.filter(({ key }) => !removals.has(key)),
        removed: files.filter(({ key }) => removals.has(key)),
        chosen: filesIn(cell.raw),
        hasExpired: !isAnswered && files.length < opened.length,
      };
      this.#fields.set(cell, holding);
      if (!isAnswered && this.#isNeeded(cell)) this.#expect(cell, holding);
    }
    if (this.#awaited.size > 0) this.#applyLimits();
  }

  /** Puts the held files in the place of input. */
  async restore(): Promise<void> {
    const restoring = [...this.#awaited].map(async ([cell, holding]) => {
      const files = await Promise.all(holding.held.map((held) => this.keeper?.get(held)));
      // The token of a file that is only out of reach stays, so that sending the page again may be enough.
      holding.held = holding.held.filter((_, index) => files[index] !== undefined);
      holding.hasExpired = files.includes(undefined);
      if (holding.hasExpired) cell.raw = EXPIRED;
      else if (!files.includes(DOWN)) cell.raw = files.length > 1 ? files : files[0];
    });
    this.#awaited.clear();
    await Promise.all(restoring);
  }

  /** Stores the new files for the next page, and deletes those that the visitor has removed. */
  async hold(): Promise<void> {
    const { keeper, attempt } = this;
    if (!keeper || !attempt.mayStore) return;
    const fields = [...this.#fields];
    await Promise.all(fields.map(([cell, holding]) => this.#holdChosen(keeper, cell, holding)));
    // The step that could not keep a file asks for it again, before the visitor moves on.
    if (this.#hasFailed && attempt.wasChecked && attempt.errors.length === 0) attempt.place = undefined;
    await keeper.delete(fields.flatMap(([, holding]) => holding.removed.splice(0)));
  }

  /**
   * What a page is to say of a field. A program may find fault with valid input and render at once, so files that are
   * not held yet are stored while the page is sent. Should that fail, the next post is told to choose them again.
   */
  forPage(cell: Cell, hasErrors: boolean): Holding | undefined {
    const { keeper, attempt } = this;
    const holding = cell.kind === 'field' ? this.#fields.get(cell) : undefined;
    if (!holding || !keeper) return holding;
    const hasUntried = holding.chosen.length > 0 && !this.#tried.has(cell);
    if (!hasUntried || hasErrors || !hasPassed(attempt, cell)) return holding;
    holding.held = holding.chosen.map((file) => keeper.putUnawaited(placeOf(cell), file));
    holding.chosen = [];
    return holding;
  }

  #isNeeded({ path }: LeafCell): boolean {
    const probe = this.attempt.markers?.validate;
    return !this.attempt.run.isRefused && (probe === undefined || `${path}.`.startsWith(`${probe}.`));
  }

  /** Until its files are fetched the field has an error, so that no result can silently lack them. */
  #expect(cell: LeafCell, holding: Holding): void {
    if (holding.hasExpired) give(cell, EXPIRED);
    else if (holding.held.length > 0) {
      give(cell, UNREADABLE);
      this.#awaited.set(cell, holding);
    }
  }

  /** Held files count first, so that the error is on the field that has just been given one too many. */
  #applyLimits(): void {
    const { files: most, totalFileSize } = this.attempt.run.runtime.limits;
    const held = [...this.#awaited].map(([cell, { held }]) => [cell, held] as const);
    const chosen = [...this.#fields].map(([cell, { chosen }]) => [cell, chosen] as const);
    let [count, size] = [0, 0];
    for (const [cell, files] of [...held, ...chosen]) {
      const added = files.reduce((sum, file) => sum + file.size, 0);
      const isTooMany = count + files.length > most;
      if (isTooMany || size + added > totalFileSize) {
        cell.raw = new Refusal(
          isTooMany ? overLimit('tooManyFiles', most) : overLimit('uploadsTooLarge', totalFileSize),
        );
        this.#awaited.delete(cell);
      } else [count, size] = [count + files.length, size + added];
    }
  }

  async #passes(cell: LeafCell): Promise<boolean> {
    const { attempt } = this;
    // After a row button, nothing has read the cells or run a rule.
    void attempt.tree;
    if (cell.locked || cell.unvisited) return false;
    if (cell.value !== null && !(attempt.wasChecked && wasReached(cell))) await checkAlone(cell);
    return cell.issues === undefined;
  }

  /** A field's new files take the place of its held ones, all or none. */
  async #holdChosen(keeper: Keeper, cell: LeafCell, holding: Holding): Promise<void> {
    const { chosen, held: before } = holding;
    if (chosen.length === 0 || this.#tried.has(cell)) return;
    this.#tried.add(cell);
    if (!(await this.#passes(cell))) return;
    const unmatched = new Set(before);
    const answers = await Promise.all(chosen.map((file) => keeper.put(placeOf(cell), file, unmatched)));
    const stored = answers.filter((answer) => answer !== DOWN);
    this.#hasFailed ||= stored.length < chosen.length;
    if (stored.length < chosen.length) return keeper.delete(stored.filter((file) => !before.includes(file)));
    holding.held = stored;
    holding.chosen = [];
    await keeper.delete([...unmatched]);
  }
}
