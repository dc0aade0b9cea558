import { DefinitionError, unknownName } from '../../support/mistake.js';
import type { PlanNode } from './nodes.js';

/** Fields are read in order, so choices can follow only those above them. That also rules out circles. */
function checkFollowed(child: PlanNode, children: readonly PlanNode[], alsoKnown: readonly string[]): void {
  for (const name of (child.kind === 'field' && child.type.dependsOn) || []) {
    if (alsoKnown.includes(name)) continue;
    const followed = children.find((each) => each.name === name);
    const names = children.map((each) => each.name);
    if (!followed) throw unknownName(`field, in dependsOn of "${child.name}":`, name, names);
    const start = `The choices of "${child.name}" depend on "${name}"`;
    if (followed.kind !== 'field' || followed.type.secret || followed.type.role) {
      throw new DefinitionError(`${start}, which is no single field with a value to show. Name one that is.`);
    }
    if (children.indexOf(followed) >= children.indexOf(child)) {
      throw new DefinitionError(`${start}. Declare "${name}" before it.`);
    }
  }
}

/** Throws if a rule, a condition or `dependsOn` names a sibling that cannot serve it. */
export function checkSiblings(children: readonly PlanNode[], alsoKnown: readonly string[]): void {
  const byName = new Map(children.map((child) => [child.name, child]));
  for (const child of children) {
    checkFollowed(child, children, alsoKnown);
    const read =
      child.kind === 'fieldset' || child.kind === 'variant' ? [] : child.rules.flatMap((rule) => rule.fields);
    for (const name of child.when?.field === undefined ? read : [...read, child.when.field]) {
      // Standalone inputs may be one part of a form, which then has the sibling.
      if (byName.has(name) || alsoKnown.includes(name) || (child.standalone && name !== child.when?.field)) continue;
      throw unknownName(`field, read by "${child.name}":`, name, byName.keys());
    }
    const chain = [child.name];
    for (let next = child.when?.field; next !== undefined; next = byName.get(next)?.when?.field) {
      if (chain.includes(next)) {
        throw new DefinitionError(`The conditions of ${chain.join(', ')} depend on each other. Remove one "when".`);
      }
      chain.push(next);
    }
  }
}
