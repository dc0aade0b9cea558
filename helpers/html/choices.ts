import {
  boxSuffixes,
  type Choice,
  choiceStates,
  choiceTexts,
  emptyOptionOf,
  type Field,
  memoize,
  ownerOf,
  traitsOf,
  translated,
} from '../../src/view/index.js';
import { attributeHtml, escapeHtml, withClasses } from './markup.js';
import type { Theme } from './theme.js';

/** The markup of each choice, under the heading of its group if it has one. */
function grouped(
  field: Field,
  render: (choice: Choice, index: number) => string,
  open: (heading: string) => string,
  close: string,
): string {
  let html = '';
  let group: string | undefined;
  let index = 0;
  for (const choice of field.choices) {
    if (choice.group !== group) {
      if (group !== undefined) html += close;
      group = choice.group;
      if (group !== undefined) html += open(escapeHtml(translated(field, group)));
    }
    html += render(choice, index++);
  }
  return group === undefined ? html : html + close;
}

/** The options of a select with none selected, the texts that they show, and where each one's state goes. */
interface Options {
  readonly texts: readonly string[];
  readonly html: string;
  readonly places: readonly number[];
  /** The place of each key, if no option is disabled and so only those that are made have a state. */
  readonly placeOf: ReadonlyMap<string, number> | undefined;
}

const prepared = new WeakMap<readonly Choice[], Options>();

function prepare(field: Field, texts: readonly string[]): Options {
  const owner = ownerOf(field);
  const render = ({ key, label, attributes }: Choice): string =>
    `<option value="${escapeHtml(key)}"${attributeHtml(attributes, owner)}>` +
    `${escapeHtml(translated(field, label))}</option>`;
  const html = grouped(field, render, (heading) => `<optgroup label="${heading}">`, '</optgroup>');
  const places = [...html.matchAll(/<option [^>]*/g)].map((tag) => tag.index + tag[0].length);
  const { choices } = field;
  const placeOf = new Map(choices.map(({ key }, index) => [key, places[index] as number]));
  const isSimple = placeOf.size === choices.length && !choices.some(({ disabled }) => disabled);
  return { texts, html, places, placeOf: isSimple ? placeOf : undefined };
}

const emptyOptionWith = memoize(
  (label) => `<option value=""${label === '' ? ' label=" "' : ''}>${escapeHtml(label)}</option>`,
);

function emptyOption(field: Field): string {
  const label = emptyOptionOf(field);
  return label === undefined ? '' : emptyOptionWith(label);
}

export function optionsHtml(field: Field): string {
  const { choices } = field;
  const texts = choiceTexts(field);
  let options = prepared.get(choices);
  if (options?.texts.length !== texts.length || options.texts.some((text, index) => text !== texts[index])) {
    options = prepare(field, texts);
    prepared.set(choices, options);
  }
  let html = emptyOption(field);
  if (options.placeOf && !traitsOf(field).isMultiple) {
    const place = options.placeOf.get(field.value as string);
    return (
      html +
      (place === undefined ? options.html : `${options.html.slice(0, place)} selected${options.html.slice(place)}`)
    );
  }
  const { isMade, isDisabled } = choiceStates(field);
  let from = 0;
  for (let index = 0; index < choices.length; index++) {
    const choice = choices[index] as Choice;
    const state = (isMade(choice) ? ' selected' : '') + (isDisabled(choice) ? ' disabled' : '');
    if (state === '') continue;
    const place = options.places[index] as number;
    html += options.html.slice(from, place) + state;
    from = place;
  }
  return html + options.html.slice(from);
}

/** What the radio buttons or checkboxes of one field share. All of it is escaped. */
export interface Boxes {
  readonly type: string;
  readonly id: string;
  readonly classes: string;
  readonly attributes: string;
  readonly autofocus: string;
  readonly disabled: boolean;
  /** What `boxStates` gives. */
  readonly states: readonly string[];
}

export function boxStates(field: Field): string[] {
  const { isMade } = choiceStates(field);
  return field.choices.map((choice) => (isMade(choice) ? ' checked' : ''));
}

export function boxesHtml({ classed }: Theme, field: Field, shared: Boxes): string {
  const { isDisabled } = choiceStates(field);
  const suffixOf = boxSuffixes(field.choices, isDisabled);
  const owner = ownerOf(field);
  const isRadio = field.type === 'radio';
  const render = (choice: Choice, index: number): string => {
    const id = shared.id + suffixOf(index);
    const state = shared.states[index] + (isDisabled(choice) && !shared.disabled ? ' disabled' : '');
    const own = withClasses(shared.classes, choice.attributes, owner) + (id === shared.id ? shared.autofocus : '');
    const label = escapeHtml(translated(field, choice.label));
    return (
      `<div${isRadio ? classed.radio : classed.choice}>` +
      `<input type="${shared.type}" id="${id}"${shared.attributes}${own} value="${escapeHtml(choice.key)}"${state}>` +
      `<label for="${id}"${isRadio ? classed.radioLabel : classed.choiceLabel}>${label}</label></div>`
    );
  };
  const open = (heading: string): string =>
    `<fieldset${classed.choices}><legend${classed.itemLegend}>${heading}</legend>`;
  return grouped(field, render, open, '</fieldset>');
}
