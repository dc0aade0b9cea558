import { ATTRIBUTE_NAME } from '../input-filter/plan/spec.js';
import { DefinitionError } from '../support/mistake.js';

/** `owner` names the field in the error. */
export function checkAttributeName(name: string, owner: () => string): void {
  if (ATTRIBUTE_NAME.test(name)) return;
  throw new DefinitionError(`${owner()}: "${name}" is not an attribute name. Use letters, digits and - _ : . @`);
}
