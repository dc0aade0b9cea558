import type { Choice } from '../../input-filter/plan/choices.js';
import { boxSuffixes, choiceStates, emptyOptionOf } from '../choices.js';
import type { Field } from '../field.js';
import { translated } from '../wording.js';
import { attributesView, compact } from './json.js';
import { propsOf } from './react/props.js';
import type { ChoiceGroupView, ChoiceView } from './types.js';

function groupsOf(field: Field, empty: string | undefined): ChoiceGroupView[] {
  const { isDisabled } = choiceStates(field);
  const suffixOf = field.type === 'select' ? undefined : boxSuffixes(field.choices, isDisabled);
  const groups: { label?: string; choices: ChoiceView[] }[] = [];
  if (empty !== undefined) {
    const attributes = empty ? undefined : { label: ' ' };
    groups.push({ choices: [compact({ value: '', label: empty, attributes, react: attributes })] });
  }
  let heading: string | undefined;
  for (const [index, choice] of field.choices.entries()) {
    if (groups.length === 0 || choice.group !== heading) {
      heading = choice.group;
      groups.push(compact({ label: heading && translated(field, heading), choices: [] }));
    }
    const own = isDisabled(choice) ? { ...choice.attributes, disabled: true } : choice.attributes;
    const label = translated(field, choice.label);
    const attributes = own && attributesView(field, own);
    const react = attributes && !suffixOf ? propsOf(attributes) : undefined;
    groups.at(-1)?.choices.push(compact({ value: choice.key, label, attributes, react, suffix: suffixOf?.(index) }));
  }
  return groups;
}

/** The lists of choices of one form. Rows share theirs, and so do fields that offer the same. */
export class ChoiceTable {
  readonly lists: ChoiceGroupView[][] = [];
  /** By the choices on offer, and then by what else can differ between two fields that have them. */
  readonly #bySource = new Map<readonly Choice[], Map<string, number>>();
  readonly #byContent = new Map<string, number>();

  indexOf(field: Field): number {
    const { choices, type } = field;
    const empty = type === 'select' ? emptyOptionOf(field) : undefined;
    const disabled = choices.filter(choiceStates(field).isDisabled).map(({ key }) => key);
    const variant = JSON.stringify([type, empty, disabled]);
    const known = this.#bySource.get(choices) ?? new Map<string, number>();
    const index = known.get(variant) ?? this.#add(groupsOf(field, empty));
    this.#bySource.set(choices, known.set(variant, index));
    return index;
  }

  #add(groups: ChoiceGroupView[]): number {
    const content = JSON.stringify(groups);
    const index = this.#byContent.get(content) ?? this.lists.push(groups) - 1;
    this.#byContent.set(content, index);
    return index;
  }
}
