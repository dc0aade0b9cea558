import './record/option-types.js';

export type { Builder as ConditionBuilder, Database } from './connection.js';
export type { ColumnSpec, RelationSpec, TableSpec } from './gateway/definition.js';
export { type TableClass, TableGateway } from './gateway/table-gateway.js';
export { dbProvider } from './provider.js';
export { tableStore } from './uploads/table-store.js';
