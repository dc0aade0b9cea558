import { type PageField, titleOf } from './fields.js';
import { isDisabled } from './page.js';
import { listed, refusal, squeezed, titled } from './text.js';

/** An option, a radio button or a checkbox. */
interface Offer {
  readonly value: string;
  readonly labels: readonly string[];
  readonly isDisabled: boolean;
  readonly isMade: boolean;
  make(isMade: boolean): void;
}

function offersOf({ controls, controlLabels }: PageField): Offer[] {
  if (controls[0].localName === 'select') {
    return [...controls[0].querySelectorAll('option')].map((option) => ({
      value: option.value,
      labels: [squeezed(option.label)],
      isDisabled: option.closest('option[disabled], optgroup[disabled]') !== null,
      isMade: option.selected,
      make: (selected) => Object.assign(option, { selected }),
    }));
  }
  return controls.map((box, index) => ({
    value: box.value,
    labels: controlLabels[index] ?? [],
    isDisabled: isDisabled(box),
    isMade: (box as HTMLInputElement).checked,
    make: (checked) => Object.assign(box, { checked }),
  }));
}

const named = (offers: readonly Offer[]): string =>
  listed(offers.map(({ value, labels: [label] }) => titled(value, label === value ? undefined : label)));

function offerFor(field: PageField, offers: readonly Offer[], text: string): Offer {
  const byValue = offers.find(({ value }) => value === text);
  const found = byValue ? [byValue] : offers.filter(({ labels }) => labels.includes(squeezed(text)));
  const [offer] = found;
  if (found.length > 1)
    throw refusal(`${titleOf(field)} has several choices "${text}". Give a value: ${named(found)}.`);
  if (offer && (!offer.isDisabled || offer.isMade)) return offer;
  const fault = offer ? `has the choice "${text}" disabled` : `has no choice "${text}"`;
  throw refusal(`${titleOf(field)} ${fault}. It offers: ${named(offers.filter((each) => !each.isDisabled))}.`);
}

/** Makes these choices, by value or label, and no others. */
export function choose(field: PageField, texts: readonly string[]): void {
  const offers = offersOf(field);
  const { type } = field.controls[0];
  if (type === 'checkbox' || type === 'select-multiple') {
    const chosen = new Set(texts.map((text) => offerFor(field, offers, text)));
    for (const offer of offers) if (!offer.isDisabled && offer.isMade !== chosen.has(offer)) offer.make(!offer.isMade);
    return;
  }
  if (texts.length > 1) throw refusal(`${titleOf(field)} takes one choice, but was given ${texts.length}.`);
  if (texts.length === 0 && !offers.some(({ isMade }) => isMade)) return;
  offerFor(field, offers, texts[0] ?? '').make(true);
}
