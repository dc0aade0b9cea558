import type { Data } from '../../../support/values.js';
import type { Compiled } from '../../plan/nodes.js';
import { skipsValidation } from '../buttons.js';
import type { Cell, GroupCell } from '../cell.js';
import type { FieldError } from '../errors.js';
import { follow } from '../paths.js';
import { scopeOf } from '../scope.js';
import { END, type Place } from './place.js';

/** The values of `_action` that turn a page. */
export const TURNS = { next: 'next', back: 'back', change: 'change:' } as const;

/** What every page has: the fields that nobody sees, and buttons such as Cancel. */
export const isOnEveryPage = ({ node }: Cell): boolean =>
  node.kind === 'field' && (['hidden', 'csrf', 'honeypot'].includes(node.type.control) || skipsValidation(node));

const isCaptcha = ({ node }: Cell): boolean => node.kind === 'field' && node.type.control === 'captcha';

/** Whether a step's `when` reads another step, whose page therefore cannot know if it is the last. */
function dependsOn(step: Cell, other: Cell): boolean {
  const { when } = step.node;
  if (!when?.test || !step.parent) return when?.field === other.key;
  const scope = scopeOf(step.parent);
  let reads = false;
  const watch = (data: Data): Data =>
    new Proxy(data, {
      get(target, key: string) {
        reads ||= key === other.key || key === other.parent?.key;
        return target[key];
      },
    });
  const { context, locale, object, cache } = scope;
  when.test({ data: watch(scope.data), root: watch(scope.root), context, locale, object, cache });
  return reads;
}

/** The pages of a long form, and the way through them that one request's answers give. */
export class Journey {
  /** The form's own fields, with those of a base fieldset in its place. */
  readonly parts: readonly Cell[];
  readonly steps: readonly Cell[];
  readonly hasReview: boolean;
  readonly #visited: ReadonlySet<string>;

  /** `posted` is the page that was sent. Input without one is the whole form. */
  constructor(
    private readonly root: GroupCell,
    { base, steps }: Compiled,
    readonly posted: Place | undefined,
    isSubmitted: boolean,
  ) {
    this.parts = root.children.flatMap((cell) =>
      cell.key === base && cell.kind === 'fieldset' ? cell.children : cell,
    );
    this.steps = this.parts.filter((cell) => cell.kind !== 'field');
    this.hasReview = steps?.review === true;
    const all = [...this.steps.map(({ path }) => path), END];
    this.#visited = new Set(posted ? all.filter((path) => posted.visited.includes(path)) : isSubmitted ? all : []);
  }

  /** Keeps input from what the visitor has not come to. An answer to a captcha works once, so it waits for the end. */
  markUnvisited(isEnding: boolean): void {
    for (const cell of this.parts) {
      cell.unvisited = isCaptcha(cell) ? !isEnding : !isOnEveryPage(cell) && !this.#visited.has(this.pageOf(cell));
    }
  }

  /** The steps that the answers call for. Only to be asked once those have been read. */
  get path(): readonly Cell[] {
    return this.steps.filter((step) => !step.off);
  }

  /** How many pages those make. */
  get count(): number {
    const last = this.path.at(-1);
    return this.path.length + (last && this.#isLast(last) ? 0 : 1);
  }

  /** The step that a cell is in, or `END`. */
  pageOf(cell: Cell | undefined): string {
    if (!cell) return END;
    return this.steps.includes(cell) ? cell.path : this.pageOf(cell.parent);
  }

  /** Whether a page has a cell. It has the form itself, and a base fieldset, whatever else it shows. */
  shows({ step, isLast }: Place, cell: Cell): boolean {
    const page = this.pageOf(cell);
    return page === END ? isLast || isOnEveryPage(cell) || cell.kind !== 'field' : page === step;
  }

  /** The page for input that turns none. */
  get stay(): Place {
    if (this.posted) return { ...this.posted, visited: [...this.#visited] };
    return this.#visited.size > 0 ? this.#last() : this.#at(this.path[0], false);
  }

  /** Carries out Back or Change. Neither leads past a step that the visitor has not been to. */
  turn(action: string): Place {
    const { path, posted } = this;
    const isChange = action.startsWith(TURNS.change);
    const wanted = isChange
      ? path.find((step) => TURNS.change + step.path === action)
      : action === TURNS.back && this.#before().at(-1);
    if (!wanted) return this.stay;
    const step = path.find((each) => each === wanted || !this.#visited.has(each.path));
    return this.#at(step, isChange || posted?.isChanging === true);
  }

  /** Where Continue or the last page's button leads, and with which errors. Nowhere, if the form is complete. */
  advance(errors: readonly FieldError[], isEnding: boolean): { place: Place; errors: FieldError[] } | undefined {
    const { path, posted } = this;
    const cells = new Map(errors.map((error) => [error, follow(this.root, error.path).cell]));
    const faulty = new Set([...cells.values()].map((cell) => this.pageOf(cell)));
    const isOpen = (step: Cell): boolean => faulty.has(step.path) || !this.#visited.has(step.path);
    const onPage = (place: Place) => ({
      place,
      errors: errors.filter((error) => this.#counts(place, cells.get(error) ?? this.root, isEnding)),
    });
    const here = onPage(this.stay);
    const earlier = this.#before().find(isOpen);
    // What is wrong with the form as a whole may only follow from a step, so those come first.
    const hasOwnErrors = here.errors.some((error) => error.path !== '');
    if (hasOwnErrors) return here;
    if (earlier) return onPage(this.#at(earlier, isEnding || posted?.isChanging === true));
    const later = path.slice(this.#before().length).filter((step) => step.path !== posted?.step);
    const next = isEnding || posted?.isChanging ? later.find(isOpen) : later[0];
    if (next) return { place: this.#at(next, posted?.isChanging === true), errors: [] };
    if (!isEnding) return { place: this.#last(), errors: [] };
    return errors.length > 0 ? { place: here.place, errors: [...errors] } : undefined;
  }

  /** The page on which to show errors that may be of any step, such as those of a whole body or of the program. */
  placeFor(place: Place, faulty: readonly Cell[]): Place {
    const isElsewhere = (cell: Cell): boolean => !this.shows(place, cell);
    const isHere = (cell: Cell): boolean => !isElsewhere(cell) && (cell.kind === 'field' || this.pageOf(cell) !== END);
    const first = faulty.find(isElsewhere);
    if (!first || faulty.some(isHere)) return place;
    const step = this.steps.find(({ path }) => path === this.pageOf(first));
    return step ? this.#at(step, place.isLast || place.isChanging) : this.#last();
  }

  /** Rules on the whole, and the last page's fields, have their say only when that page is sent. */
  #counts(place: Place, cell: Cell, isEnding: boolean): boolean {
    if (this.pageOf(cell) !== END || isOnEveryPage(cell)) return this.shows(place, cell);
    return isEnding && place.isLast;
  }

  /** The steps on the path that come before the posted page. */
  #before(): readonly Cell[] {
    const at = this.steps.findIndex(({ path }) => path === this.posted?.step);
    return (at < 0 ? this.steps : this.steps.slice(0, at)).filter((step) => !step.off);
  }

  #isLast(step: Cell): boolean {
    const later = this.steps.slice(this.steps.indexOf(step) + 1);
    return !this.hasReview && later.every((each) => each.off && (step.run.isRefused || !dependsOn(each, step)));
  }

  #last(): Place {
    const step = this.path.at(-1);
    return this.#at(step && this.#isLast(step) ? step : undefined, false);
  }

  #at(step: Cell | undefined, isChanging: boolean): Place {
    const isLast = !step || this.#isLast(step);
    const visited = new Set([...this.#visited, step?.path ?? END, ...(isLast ? [END] : [])]);
    return { step: step?.path ?? END, isLast, isChanging: isChanging && !isLast, visited: [...visited] };
  }
}
