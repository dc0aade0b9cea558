const MOST_LISTED = 60;

/** Text as a person reads it. */
export const squeezed = (text: string | null | undefined): string => (text ?? '').replace(/\s+/g, ' ').trim();

/** The text of a label, a legend or a button, without that of any control inside it. */
export function textOf(element: Element): string {
  const copy = element.cloneNode(true) as Element;
  for (const inner of copy.querySelectorAll('select, textarea')) inner.remove();
  return squeezed(copy.textContent);
}

/** Both ways to name something: `email ("Your address")`. */
export const titled = (name: string, label: string | undefined): string =>
  name && label ? `${name} ("${label}")` : name || `"${label ?? ''}"`;

export function listed(names: readonly string[]): string {
  const all = [...new Set(names)];
  const more = all.length > MOST_LISTED ? ` and ${all.length - MOST_LISTED} more` : '';
  return all.slice(0, MOST_LISTED).join(', ') + more || 'none';
}

export const refusal = (message: string): Error => new Error(`fillIn(): ${message}`);
