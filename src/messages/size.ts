import { memoize } from '../support/values.js';

const UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte'];

const formats = memoize((language) =>
  UNITS.map(
    (unit, power) =>
      new Intl.NumberFormat([language, 'en'], { style: 'unit', unit, unitDisplay: power ? 'short' : 'long' }),
  ),
);

/** A size in the largest unit that needs no rounding. Limits are set in powers of 1,000 or 1,024, and read alike. */
export function showSize(bytes: number, language: string): string {
  const byPower = formats(language);
  for (let power = bytes < 10_000 ? 0 : UNITS.length - 1; power > 0; power--) {
    const unit = [1000 ** power, 1024 ** power].find((each) => bytes >= each && (bytes * 10) % each === 0);
    if (unit) return (byPower[power] as Intl.NumberFormat).format(bytes / unit);
  }
  return (byPower[0] as Intl.NumberFormat).format(bytes);
}
