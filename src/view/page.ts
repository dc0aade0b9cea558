import type { Attributes, CommonSpec } from '../input-filter/plan/spec.js';
import type { Cell } from '../input-filter/run/cell.js';
import type { Marks } from '../input-filter/run/edit/marks.js';
import type { FieldError } from '../input-filter/run/errors.js';
import type { PageBudget } from '../input-filter/run/page-size.js';
import type { Journey } from '../input-filter/run/steps/journey.js';
import type { Seal } from '../input-filter/run/steps/passwords.js';
import type { Place } from '../input-filter/run/steps/place.js';
import type { Holding } from '../uploads/holding.js';

/** What the fields of one form share. */
export interface Page {
  /** Stays the same when a change gives the form a new page. */
  readonly form: PageOwner;
  /** The form's name, which starts every id. */
  readonly name: string;
  readonly errors: ReadonlyMap<Cell, readonly FieldError[]>;
  /** Which posted rows it has room for. */
  readonly budget: PageBudget;
  /** Which page of a long form it is. */
  readonly step: { readonly journey: Journey; readonly place: Place; readonly seal: Seal | undefined } | undefined;
  /** Whether its input is valid, and the program has found nothing wrong either. */
  readonly isAccepted: boolean;
  /** The names that the page before it posted, in that page's order. */
  postedOrder(): readonly string[];
  /** The digests of an edit page. */
  readonly marks: Marks | undefined;
  /** The paths of the secrets that an earlier page asked for again. */
  readonly askedAgain: ReadonlySet<string>;
  /** What a file field has in the manager's store. Input that has been accepted is the program's, and has nothing. */
  holding(cell: Cell): Holding | undefined;
  /** Adds to a field's spec, in this form alone, and gives the field as it then is. */
  patch(cell: Cell, spec: CommonSpec): readonly [Cell, Page];
}

/** What a page asks of its form. */
export interface PageOwner {
  readonly attributes: Attributes;
  readonly method: 'GET' | 'POST';
  /** Whether the program gave this instance a name of its own. */
  readonly isNamed: boolean;
  /** The CSRF token, or nothing for a GET form. */
  readonly token: string | undefined;
}
