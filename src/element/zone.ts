import { DAY, type DateParts, utcTime } from '../support/date.js';
import { memoize } from '../support/values.js';
import { readOffset } from './stored.js';

/** The clocks of one time zone. */
export interface Zone {
  readonly name: string;
  /** How far they are ahead of UTC at an instant, in milliseconds. */
  offsetAt(time: number): number;
}

/** No zone has changed its clocks and changed them back within this time. */
const SPAN = 2 * DAY;
const REMEMBERED_SPANS = 2000;

/** Throws for an unknown name. */
export const zoneNamed = memoize((name): Zone => {
  const format = new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' });
  const ask = (time: number): number => readOffset(format.format(time).split('GMT')[1] ?? '');
  // Asking Intl takes longer than all else that is done with a field.
  const atStarts = new Map<number, number>();
  function atStartOf(span: number): number {
    let offset = atStarts.get(span);
    if (offset === undefined) {
      if (atStarts.size >= REMEMBERED_SPANS) atStarts.clear();
      offset = ask(span * SPAN);
      atStarts.set(span, offset);
    }
    return offset;
  }
  return {
    name,
    offsetAt(time) {
      const span = Math.floor(time / SPAN);
      const offset = atStartOf(span);
      return offset === atStartOf(span + 1) ? offset : ask(time);
    },
  };
});

/** The instants at which a zone's clocks show these parts: none in a gap, two when the clocks go back. */
export function instantsIn(zone: Zone, parts: DateParts): number[] {
  const wall = utcTime(parts);
  const before = zone.offsetAt(wall - DAY);
  const after = zone.offsetAt(wall + DAY);
  if (before === after) return [wall - before];
  return [wall - before, wall - after].filter((time) => time + zone.offsetAt(time) === wall);
}
