import { type Attributes, isSet } from '../input-filter/plan/spec.js';
import { type DateLayout, type DateParts, EXAMPLE } from '../support/date.js';
import { Refusal, refuse } from '../support/issue.js';
import { DefinitionError } from '../support/mistake.js';
import { isOnStep } from '../support/number.js';
import { type Calendar, calendars } from './calendar.js';
import { checkOrder, numberAttribute } from './kind.js';

/** The attributes `min`, `max` and `step` of a date or time field. */
export interface DateRange {
  check(parts: DateParts): Refusal | undefined;
  /** Whether a year before 1000 is taken for a slip: a browser posts a year typed as 30 as 0030. */
  readonly needsFullYear: boolean;
}

const SHORT_YEAR = new Refusal({ key: 'notDate', wording: 'notFullYear' });
const hasShortYear = (parts: DateParts): boolean => parts.year < 1000;

function bound(calendar: Calendar, attributes: Attributes, name: string): DateParts | undefined {
  if (!isSet(attributes[name])) return undefined;
  const parts = calendar.read(String(attributes[name]));
  if (parts) return parts;
  throw new DefinitionError(
    `The attribute "${name}" must be written like "${calendar.write(EXAMPLE)}", not "${attributes[name]}".`,
  );
}

export function dateRange(calendar: Calendar, attributes: Attributes, layout: DateLayout): DateRange {
  const [first, last] = [bound(calendar, attributes, 'min'), bound(calendar, attributes, 'max')];
  const [min, max] = [first ? calendar.count(first) : -Infinity, last ? calendar.count(last) : Infinity];
  const shown = { min: first && layout.write(first), max: last && layout.write(last) };
  const step = numberAttribute(attributes, 'step');
  const crossesMidnight = calendar === calendars.time && min > max;
  if (!crossesMidnight) checkOrder(min, max);
  const needsFullYear = !first && !(last && hasShortYear(last));
  const isFree = !first && !last && step === undefined;

  function outside(count: number): Refusal | undefined {
    if (crossesMidnight) return count < min && count > max ? refuse('timeNotBetween', shown) : undefined;
    if (count < min) return refuse('dateTooEarly', { min: shown.min });
    return count > max ? refuse('dateTooLate', { max: shown.max }) : undefined;
  }

  return {
    needsFullYear,
    check(parts) {
      if (needsFullYear && hasShortYear(parts)) return SHORT_YEAR;
      if (isFree) return undefined;
      const count = calendar.count(parts);
      const isOffStep = step !== undefined && !isOnStep(count, step, first ? min : 0);
      return outside(count) ?? (isOffStep ? refuse('dateOffStep') : undefined);
    },
  };
}
