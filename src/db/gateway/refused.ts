import type { Result } from '../../input-filter/run/errors.js';
import { notesOn } from '../../input-filter/run/notes.js';
import { type Connection, lending, nested, recoverable } from '../connection.js';

/** Gives a write's result. If that is a refusal, the form that filled the object first loads what its page will need. */
export async function concluded<T>(db: Connection, source: object, result: Result<T>): Promise<Result<T>> {
  const load = result.valid ? undefined : notesOn(source)?.onRefused;
  if (!load) return result;
  // The transaction may hold the only connection. If the choices are not to be had in it, they are another database's.
  await (db.isTransaction ? recoverable(db, () => lending(nested(db), load)).catch(load) : load());
  return result;
}
