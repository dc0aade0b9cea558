import { isReserved } from '../input-filter/plan/markers.js';
import type { CommonSpec } from '../input-filter/plan/spec.js';
import { atLine, DefinitionError } from '../support/mistake.js';
import { linesOf } from './lines.js';
import { readRuleLine } from './rule-line.js';
import { Section } from './section.js';

const COMMENT = /^(?:#|;|\/\/|$)/;

function fieldName(heading: string): string {
  const close = heading.indexOf(']');
  if (close < 0) throw new DefinitionError('The name of the field has no closing "]". Add one.');
  const name = heading.slice(1, close).trim();
  if (name === '' || /[[.]/.test(name) || name === '*') {
    throw new DefinitionError('The name of a field cannot be empty or hold brackets or dots. Write it like [email].');
  }
  if (isReserved(name)) throw new DefinitionError(`"${name}" is reserved. Rename it.`);
  if (COMMENT.test(heading.slice(close + 1).trim())) return name;
  throw new DefinitionError(`Put the rules of [${name}] on the lines below it.`);
}

/** Reads rules that are written as text, and gives the spec for `createInputFilter` or an `inputFilter` setting. */
export function parseValidationMap(source: string | Uint8Array): Record<string, CommonSpec> {
  const sections = new Map<string, Section>();
  let section: Section | undefined;
  for (const [index, text] of linesOf(source).entries()) {
    if (COMMENT.test(text)) continue;
    const line = index + 1;
    atLine(line, () => {
      if (text.startsWith('[')) {
        const name = fieldName(text);
        const first = sections.get(name);
        if (first) throw new DefinitionError(`[${name}] is already on line ${first.line}. Put its rules together.`);
        section = new Section(line);
        sections.set(name, section);
      } else if (section) section.add(readRuleLine(text), line);
      else throw new DefinitionError('Start with the name of a field, such as [email], or make this a # comment.');
    });
  }
  if (sections.size === 0) throw new DefinitionError('The validation map has no field. Start one like [email].');
  return Object.fromEntries([...sections].map(([name, each]) => [name, each.toSpec()]));
}
