const NUMERIC = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** How far the dot is from the zero in ASCII. */
const DOT = -2;

/** The usual `12` or `4.95`, read faster. Fifteen digits and their power of ten are exact, and so is one division. */
function readShort(text: string): number | undefined {
  if (text === '' || text.length > 15) return undefined;
  let digits = 0;
  let scale = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (digit === DOT && scale === 0 && index < text.length - 1) scale = 1;
    else return undefined;
  }
  return digits / (scale || 1);
}

/** A finite number, or text that spells one with a dot and no grouping. */
export function readNumber(value: unknown): number | undefined {
  const number = typeof value === 'string' ? (readShort(value) ?? (NUMERIC.test(value) && Number(value))) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

/** Numeric text without its exponent: `1e-7` gives `0.0000001`. The value must be finite. */
export function plainDecimal(value: number | string): string {
  const [mantissa = '', exponent] = String(value).toLowerCase().split('e');
  if (exponent === undefined) return mantissa;
  const [whole = '', fraction = ''] = mantissa.replace(/^[+-]/, '').split('.');
  const digits = whole + fraction;
  const furthest = MAX_DIGITS + digits.length;
  const point = whole.length + Math.max(-furthest, Math.min(furthest, Number(exponent)));
  const sign = mantissa[0] === '-' ? '-' : '';
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  return (
    sign + (point >= digits.length ? digits.padEnd(point, '0') : `${digits.slice(0, point)}.${digits.slice(point)}`)
  );
}

/** Longer numbers are not worked on exactly, because BigInt parsing is not linear. */
export const MAX_DIGITS = 1000;

/** The values as integers of one scale, each with its sign and all with as many digits. */
function aligned(values: readonly (number | string)[]): string[] {
  const parts = values.map((value) => plainDecimal(value).replace(/^[+-]/, '').split('.'));
  const width = Math.max(...parts.map(([whole = '']) => whole.length));
  const scale = Math.max(...parts.map(([, fraction = '']) => fraction.length));
  return parts.map(([whole = '', fraction = ''], index) => {
    const digits = whole.padStart(width, '0') + fraction.padEnd(scale, '0');
    return (String(values[index])[0] === '-' && /[1-9]/.test(digits) ? '-' : '0') + digits;
  });
}

const rounded = (value: number | string): number =>
  typeof value === 'number' ? value : (readShort(value) ?? Number(value));

/** Compares two numeric values without rounding: negative, zero or positive. */
export function compareNumbers(a: number | string, b: number | string): number {
  const rough = rounded(a) - rounded(b);
  if (rough !== 0 || (typeof a === 'number' && typeof b === 'number')) return rough;
  const [left, right] = aligned([a, b]) as [string, string];
  if (left === right) return 0;
  return left < right === (left[0] === '-' && right[0] === '-') ? 1 : -1;
}

/** Whether a numeric value lies a whole number of steps from the base, without rounding. */
export function isOnStep(value: number | string, step: number | string, base: number | string): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step) && Number.isSafeInteger(base)) {
    const distance = (value as number) - (base as number);
    if (Number.isSafeInteger(distance)) return distance % (step as number) === 0;
  }
  if (String(value).length > MAX_DIGITS) return false;
  const [exact, size, start] = aligned([value, step, base]).map(BigInt) as [bigint, bigint, bigint];
  return (exact - start) % size === 0n;
}
