/** The declarations of a `style` attribute that carry meaning, in lower case and in the order in which they apply. */
export type Style = ReadonlyMap<string, string>;

const NO_STYLE: Style = new Map();

const DECLARATION =
  /(?:^|;)\s*(font(?:-weight|-style)?|text-decoration(?:-line)?|vertical-align|list-style(?:-type)?|mso-list)\s*:([^;!]*)/g;

export function readStyle(attribute: string | undefined): Style {
  if (attribute === undefined) return NO_STYLE;
  const style = new Map<string, string>();
  for (const [, property = '', value = ''] of attribute.toLowerCase().matchAll(DECLARATION)) {
    style.delete(property);
    style.set(property, value.trim());
  }
  return style;
}
