/** Stands, among the paths of steps, for the form's other fields, and for the page that has only those. */
export const END = '';

/** Which page of a long form a visitor is on. */
export interface Place {
  /** The path of its step, or `END`. */
  readonly step: string;
  /** Whether it has the form's other fields, and so the button that sends it all. */
  readonly isLast: boolean;
  /** Whether the visitor has come back from the last page, and returns there as soon as they can. */
  readonly isChanging: boolean;
  /** The steps whose answers the page holds, its own included. */
  readonly visited: readonly string[];
}

const VERSION = 1;

/** Format 1 is a JSON list. It is not signed, since every answer is checked again whatever it claims. */
export const placeText = ({ step, isLast, isChanging, visited }: Place): string =>
  JSON.stringify([VERSION, step, isLast, isChanging, visited]);

const NOWHERE: Place = { step: END, isLast: false, isChanging: false, visited: [] };

/** A marker that cannot be read leads to the first step, and is never taken for the whole form. */
export function readPlace(text: string): Place {
  try {
    const [version, step, isLast, isChanging, visited] = JSON.parse(text);
    if (version !== VERSION || typeof step !== 'string' || !Array.isArray(visited)) return NOWHERE;
    return { step, isLast: isLast === true, isChanging: isChanging === true, visited };
  } catch {
    return NOWHERE;
  }
}
