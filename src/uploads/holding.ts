import type { Cell } from '../input-filter/run/cell.js';
import { keysOf } from '../input-filter/run/paths.js';
import { isNoUpload } from '../request/submission.js';
import type { Held } from './token.js';

/** What one file field has in the store, and what one request does to that. */
export interface Holding {
  /** The files that the next page refers to. */
  held: readonly Held[];
  /** Those that the visitor has asked to remove. */
  removed: Held[];
  /** The files that came with this request, until they are held. */
  chosen: readonly File[];
  /** A file that an earlier page referred to has expired, or was never ours. */
  hasExpired: boolean;
}

export const filesIn = (raw: unknown): File[] =>
  [raw].flat().filter((each): each is File => each instanceof File && !isNoUpload(each));

/** Names a field in markers. Unlike its path, it tells the kinds of a variant apart. */
export const placeOf = (cell: Cell): string => keysOf(cell).join('.');
