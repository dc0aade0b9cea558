import { calendars } from '../../element/calendar.js';
import { DefinitionError } from '../../support/mistake.js';
import { type Data, own } from '../../support/values.js';
import { type Clock, driverClock } from '../clock.js';
import { type Connection, isPostgres } from '../connection.js';
import { dayParts } from '../times.js';
import { isRounded, readColumn } from './selection.js';
import { isWallClock } from './storage.js';
import type { Column, Table } from './table.js';

const valueIn = (row: Data, { name, field }: Column): unknown => own(row, Object.hasOwn(row, name) ? name : field);

/** The day or the time that a driver has made a `Date` of. */
function undone(clock: Clock, { storage }: Column, given: unknown): unknown {
  if (!(given instanceof Date) || !isWallClock(storage)) return given;
  return storage === 'date' ? calendars.date.write(dayParts(given)) : calendars['datetime-local'].write(clock(given));
}

/** The values, by field, of the rows of the caller's own query. Columns that they lack are left out. */
export async function readForeignRows(db: Connection, table: Table, rows: readonly Data[]): Promise<Data[]> {
  const { title, name, key, columns } = table;
  const walls = columns.filter(({ storage }) => isWallClock(storage) && storage !== 'date');
  const clock = await driverClock(
    db,
    walls.flatMap((column) => rows.map((row) => valueIn(row, column))),
  );
  return rows.map((row) => {
    const values: Data = {};
    for (const column of columns) {
      const given = valueIn(row, column);
      const mayBeInteger = column.storage !== 'json' && (column === key || !isPostgres(db));
      if (mayBeInteger && isRounded(given)) {
        throw new TypeError(`${title}, field "${column.field}": the driver has rounded it. Turn on its safe integers.`);
      }
      if (given === undefined) continue;
      values[column.field] = readColumn(table, column, undone(clock, column, given), isPostgres(db));
    }
    if (Object.keys(values).length > 0) return values;
    throw new DefinitionError(`${title}: hydrate() was given a row with none of the columns of "${name}".`);
  });
}
