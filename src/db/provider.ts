import type { Provider } from '../form/config.js';
import { type Database, toConnection } from './connection.js';
import { recordSelect } from './record/select.js';
import { recordValidators } from './record/validators.js';

/** Adds the validators `RecordExists` and `NoRecordExists` and the element `recordSelect` to a manager. */
export function dbProvider(db: Database): Provider {
  const connection = toConnection(db, 'dbProvider()');
  return {
    validators: { services: recordValidators(connection) },
    elements: { factories: { recordSelect: recordSelect(connection) } },
  };
}
