/** Where a slider starts. jsdom goes by the attributes that it has parsed so far, and knows no steps. */
export function restingValue(slider: Element): string {
  const number = (name: string): number | undefined => {
    const text = slider.getAttribute(name)?.trim();
    return text && Number.isFinite(Number(text)) ? Number(text) : undefined;
  };
  const min = number('min') ?? 0;
  const max = Math.max(min, number('max') ?? 100);
  const wanted = Math.min(max, Math.max(min, number('value') ?? (min + max) / 2));
  if (slider.getAttribute('step') === 'any') return String(rounded(wanted));
  const step = Math.max(number('step') ?? 0, 0) || 1;
  const base = number('min') ?? number('value') ?? 0;
  const nearest = rounded(base + Math.round(rounded((wanted - base) / step)) * step);
  return String(rounded(nearest > max ? nearest - step : nearest < min ? nearest + step : nearest));
}

/** A browser counts in decimals. */
const rounded = (number: number): number => Number(number.toPrecision(15));
