import { DefinitionError } from '../support/mistake.js';

/** Translates between the names in data and those of an object's properties. */
export interface NamingStrategy {
  /** The name in the data for a property. */
  extract(property: string): string;
  /** The property for a name in the data. */
  hydrate(name: string): string;
}

/** Ready naming strategies, for a hydrator's `naming` option. */
export const namingStrategies = {
  /** `first_name` in the data is `firstName` on the object. */
  underscore: (): NamingStrategy => ({
    // A run of capitals stays, because `user_id` could not be turned back into `userID`.
    extract: (property) => property.replace(/(?<=[a-z\d])[A-Z](?![A-Z])/g, (letter) => `_${letter.toLowerCase()}`),
    hydrate: (name) => name.replace(/(?<=[^_])_([a-z])/g, (_, letter: string) => letter.toUpperCase()),
  }),

  /** Takes `{ nameInData: 'property' }`. Other names go to `rest`, or stay as they are. */
  map(properties: Readonly<Record<string, string>>, rest?: NamingStrategy): NamingStrategy {
    const byName = new Map(Object.entries(properties));
    const byProperty = new Map<string, string>();
    for (const [name, property] of byName) {
      const taken = byProperty.get(property);
      if (taken !== undefined) {
        throw new DefinitionError(`"${taken}" and "${name}" both map to the property "${property}". Keep one of them.`);
      }
      byProperty.set(property, name);
    }
    return {
      extract: (property) => byProperty.get(property) ?? rest?.extract(property) ?? property,
      hydrate: (name) => byName.get(name) ?? rest?.hydrate(name) ?? name,
    };
  },
};
