import postgresJs from 'postgres-4';
import { through } from './drivers.js';

export { sqlite } from './drivers.js';

export const names = 'better-sqlite3 and postgres.js 4';

export const postgres = through(postgresJs);
