import type { NamedValidator } from '../input-filter/plan/rules.js';
import type { CommonSpec } from '../input-filter/plan/spec.js';
import { atLine, DefinitionError, suggestion, unknownName } from '../support/mistake.js';
import { literal, quotedText, type RuleLine } from './rule-line.js';

interface Kind {
  readonly validator: string;
  /** The filter that makes a number of it. */
  readonly cast?: string;
  /** The keys under which a form's own element refuses the same input, before any validator sees it. */
  readonly keys: readonly string[];
}

const KINDS = new Map<string, Kind>([
  ['string', { validator: 'StringLength', keys: ['notText'] }],
  ['int', { validator: 'IsInt', cast: 'ToInt', keys: ['notNumber', 'notText'] }],
  ['float', { validator: 'IsFloat', cast: 'ToFloat', keys: ['notNumber', 'notText'] }],
  ['email', { validator: 'EmailAddress', keys: ['emailAddressInvalidFormat', 'notText'] }],
  ['url', { validator: 'Uri', keys: ['notUri', 'notText'] }],
]);

const PRESENCE = ['required', 'optional'];
const SETTINGS = [...PRESENCE, 'default'];

/** The manager finds a misspelt validator, but it knows no shorthand to suggest. */
function refuseSlip(word: string): void {
  const alike = SETTINGS.filter((each) => each.startsWith(word.slice(0, 2)) && Math.abs(each.length - word.length) < 2);
  if (suggestion(word, alike).startsWith('Did you mean')) throw unknownName('rule', word, alike);
}

/** The rules under one `[field]`. */
export class Section {
  /** The shorthands that it has, each with its line. */
  readonly #shorthands = new Map<string, { readonly line: number; readonly text: string }>();
  readonly #validators: NamedValidator[] = [];
  readonly #messages: Record<string, string> = {};

  constructor(readonly line: number) {}

  add({ name, options, text }: RuleLine, line: number): void {
    const word = name.toLowerCase();
    const kind = KINDS.get(word);
    if (!kind && !SETTINGS.includes(word)) {
      refuseSlip(word);
      this.#validate(name, options, text, line);
      return;
    }
    if (options) throw new DefinitionError(`"${name}" takes no options. Add a rule such as StringLength or Between.`);
    this.#refuseRivals(word);
    this.#shorthands.set(word, { line, text });
    if (kind) this.#validate(kind.validator, undefined, text, line);
    const keys = word === 'required' ? ['isEmpty'] : kind ? [...kind.keys, 'notSingleValue'] : [];
    if (text !== '') for (const key of keys) this.#messages[key] ??= text;
  }

  toSpec(): CommonSpec {
    const given = this.#shorthands;
    const cast = [...given.keys()].map((word) => KINDS.get(word)?.cast).find(Boolean);
    const preset = given.get('default');
    return {
      ...(given.has('required') || given.has('optional') ? { required: given.has('required') } : {}),
      ...(preset ? { default: atLine(preset.line, () => this.#defaultFrom(preset.text)) } : {}),
      // A number that was left blank is null, not "".
      ...(cast ? { filters: [cast, 'ToNull'] } : {}),
      validators: this.#validators,
      messages: this.#messages,
    };
  }

  #validate(name: string, options: RuleLine['options'], message: string, line: number): void {
    this.#validators.push({
      name,
      ...(options && { options }),
      ...(message && { message }),
      breakChainOnFailure: true,
      line,
    });
  }

  #refuseRivals(word: string): void {
    const clashes = (other: string): boolean =>
      other === word ||
      (PRESENCE.includes(word) && PRESENCE.includes(other)) ||
      (KINDS.has(word) && KINDS.has(other) && (KINDS.get(word)?.cast ?? KINDS.get(other)?.cast) !== undefined);
    for (const [other, { line }] of this.#shorthands) {
      if (clashes(other)) throw new DefinitionError(`"${word}" cannot go with "${other}" on line ${line}. Remove one.`);
    }
  }

  #defaultFrom(text: string): unknown {
    if (text === '') throw new DefinitionError('"default" needs a value after its colon. Write "" for empty text.');
    const given = this.#shorthands;
    const quoted = quotedText(text);
    if (!given.has('int') && !given.has('float')) {
      return quoted ?? ([...given.keys()].some((word) => KINDS.has(word)) ? text : literal(text));
    }
    const number = literal(quoted ?? text);
    if (given.has('int') ? Number.isInteger(number) : typeof number === 'number') return number;
    const example = given.has('int') ? 'a whole number, such as 18' : 'a number, such as 1.5';
    throw new DefinitionError(`The default "${text}" must be ${example}.`);
  }
}
