import { DefinitionError } from '../support/mistake.js';
import { sameData } from '../support/values.js';

interface Step {
  readonly owner: object;
  readonly name: string;
  readonly options: unknown;
}

// Creation is synchronous, so one stack can follow a chain across any number of containers.
const steps: Step[] = [];

const chainTo = (names: readonly string[]): string[] => [...steps.map((step) => step.name), ...names];

/** Runs `create` as a link of the chain. A name may recur with other options, as a nested plugin does. */
export function creating<T>(step: Step, create: () => T): T {
  const { owner, name, options } = step;
  if (steps.some((each) => each.owner === owner && each.name === name && sameData(each.options, options))) {
    throw new DefinitionError(`Circular dependency: ${chainTo([name]).join(' -> ')}.`);
  }
  steps.push(step);
  try {
    return create();
  } finally {
    steps.pop();
  }
}

/** The error for a name that nothing provides, with the services and aliases that led to it. */
export function missing(message: string, route: readonly string[]): DefinitionError {
  const chain = chainTo(route);
  return new DefinitionError(chain.length > 1 ? `${message} Needed by: ${chain.join(' -> ')}.` : message);
}
