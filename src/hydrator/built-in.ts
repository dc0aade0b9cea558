import type { ServiceConfig } from '../container/config.js';
import { ArraySerializableHydrator } from './array-serializable.js';
import { ClassMethodsHydrator } from './class-methods.js';
import { DelegatingHydrator } from './delegating.js';
import { ImmutableHydrator } from './immutable.js';
import { ObjectPropertyHydrator } from './object-property.js';

export const builtInHydrators: ServiceConfig = {
  factories: {
    ObjectProperty: (_container, _name, options) => new ObjectPropertyHydrator(options),
    ClassMethods: (_container, _name, options) => new ClassMethodsHydrator(options),
    ArraySerializable: (_container, _name, options) => new ArraySerializableHydrator(options),
    Immutable: (_container, _name, options) => new ImmutableHydrator(options),
    Delegating: (_container, _name, options) => new DelegatingHydrator(options),
  },
};
