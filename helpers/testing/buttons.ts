import { keysIn } from './fields.js';
import { type Button, isDisabled, type Page } from './page.js';
import { listed, refusal, squeezed, textOf, titled } from './text.js';

const submits = ({ type }: Button): boolean => type === 'submit' || type === 'image';

/** The path of a field, or what one of our own buttons does: `add:lines`, `back`. */
const nameOf = ({ name, value }: Button): string => (name === '_action' ? value : keysIn(name).join('.'));

function labelsOf(button: Button): string[] {
  const text = button.localName === 'button' ? textOf(button) : (button.getAttribute('alt') ?? button.value);
  return [button.getAttribute('aria-label'), text].map(squeezed).filter(Boolean);
}

const titleOf = (button: Button): string => titled(nameOf(button), labelsOf(button)[0]);

const inSight = ({ buttons }: Page): Button[] => buttons.filter((button) => !button.closest('[hidden]'));

export const buttonsOn = (page: Page): string =>
  listed(
    inSight(page)
      .filter((button) => submits(button) && !isDisabled(button))
      .map(titleOf),
  );

function buttonNamed(page: Page, wanted: string): Button {
  const all = inSight(page);
  const byName = all.filter((button) => wanted !== '' && nameOf(button) === wanted);
  const found = byName.length > 0 ? byName : all.filter((button) => labelsOf(button).includes(squeezed(wanted)));
  const [button] = found;
  if (!button) throw refusal(`the page has no button "${wanted}". Its buttons: ${buttonsOn(page)}.`);
  if (found.some(({ name, value }) => name !== button.name || value !== button.value)) {
    throw refusal(`"${wanted}" could be several buttons. Name one of: ${listed(found.map(titleOf))}.`);
  }
  return button;
}

/** The button with this name or label, or else the one that Enter presses. */
export function buttonToPress(page: Page, wanted: string | undefined): Button | undefined {
  const button = wanted === undefined ? page.buttons.find(submits) : buttonNamed(page, wanted);
  if (!button || (submits(button) && !isDisabled(button))) return button;
  const fault = submits(button) ? 'is disabled' : 'sends nothing';
  throw refusal(`the button ${titleOf(button)} ${fault}. Those that send the form: ${buttonsOn(page)}.`);
}
