import type { Data } from '../support/values.js';
import type { Class, Hydrator } from './hydrator.js';

/** Makes an object from data, as the hydrator contract lays down. Without a class it is a plain object. */
export function instantiate(hydrator: Hydrator, data: Readonly<Data>, type: Class | undefined): object {
  if (hydrator.create) return hydrator.create(data, type);
  return hydrator.hydrate(data, type ? new (type as new () => object)() : {});
}
