export { ArraySerializableHydrator } from './array-serializable.js';
export { ClassMethodsHydrator } from './class-methods.js';
export { DelegatingHydrator, type DelegatingHydratorOptions } from './delegating.js';
export type { HydratorOptions, ValueStrategy } from './field-hydrator.js';
export type { Hydrator } from './hydrator.js';
export { ImmutableHydrator, type ImmutableHydratorOptions } from './immutable.js';
export { type NamingStrategy, namingStrategies } from './naming.js';
export { ObjectPropertyHydrator } from './object-property.js';
export { valueStrategies } from './strategies.js';
