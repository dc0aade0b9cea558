import { isUnsafeName } from '../../support/values.js';
/** The names that our own markup posts beside a form's fields. Paths in their values name a variant's group. */
export const MARKERS = {
  /** The name of the form that was submitted. */
  form: '_form',
  /** A row button: `add:lines`, `remove:lines.3`, `up:lines.3` or `down:lines.3`. */
  action: '_action',
  /** The path of the one field to check, without saving anything. */
  validate: '_validate',
  /** One per collection: `lines:7,9`, the percent-encoded identifiers that the page showed. */
  lists: '_lists',
  /** One per row: `lines.3`. Body parsers sort and renumber rows, and these give back their order and keys. */
  rows: '_rows',
  charset: '_charset_',
} as const;

/** Further markers, as `*[seen][]`. No field can be called `*`, and every body parser keeps brackets. */
export const STAR = '*';

/**
 * - `seen`: the digests of what the controls of an edit page showed.
 * - `again`: the path of a password or file that was sent, and that the page asks for again.
 * - `cut`: the keys of a collection that the page does not show whole.
 * - `step`: which page of a long form this is, and which ones the visitor has been to.
 * - `sealed`: a password that was given on such a page, encrypted.
 * - `held`: a signed reference to an upload that is being held.
 * - `remove`: a held or stored file that the visitor wants removed.
 */
export type StarMarker = 'seen' | 'again' | 'cut' | 'step' | 'sealed' | 'held' | 'remove';

export const starName = (marker: StarMarker): string => `${STAR}[${marker}][]`;

/** Starts the names of the hidden inputs that React adds to a form with a Server Action. */
export const REACT_PREFIX = '$ACTION_';

export const MARKER_NAMES: ReadonlySet<string> = new Set(Object.values(MARKERS));

/** Whether no field may have this name. */
export const isReserved = (name: string): boolean => isUnsafeName(name) || MARKER_NAMES.has(name);

// Identifiers are only ever compared in this form, so a posted marker never needs decoding.
export function markedIdentifier(identifier: string): string {
  for (let index = 0; index < identifier.length; index++) {
    const code = identifier.charCodeAt(index);
    const isPlain = (code >= 0x30 && code <= 0x39) || (code >= 0x61 && code <= 0x7a) || code === 0x2d;
    if (!isPlain) return encodeURIComponent(identifier.toWellFormed());
  }
  return identifier;
}
