import type { PlanNode } from '../input-filter/plan/nodes.js';
import type { Cell } from '../input-filter/run/cell.js';
import type { viewMessages } from '../messages/en/view.js';
import { type Data, own } from '../support/values.js';

export type Key = keyof typeof viewMessages | 'honeypotLabel' | 'rowsLeftOut';

interface Said {
  readonly messages: object;
  readonly locale: string;
  readonly key: string;
  readonly label: string;
  readonly text: string;
}

/** The wording that was last asked of each field. Most fields only ever ask for one, on every page. */
const lastSaid = new WeakMap<PlanNode, Said>();

/** Catalogue wording as text. The `messages` of the cell's spec come first. */
export function wordingFor({ node, run }: Cell, key: Key, label = '', params?: Data): string {
  const {
    runtime: { messages },
    locale,
  } = run;
  const isFixed = params === undefined && !messages.translates;
  const last = isFixed ? lastSaid.get(node) : undefined;
  if (last?.key === key && last.label === label && last.locale === locale && last.messages === messages)
    return last.text;
  const text = messages.text({ key, params, message: own(node.messages, key) }, label, locale);
  if (isFixed) lastSaid.set(node, { messages, locale, key, label, text });
  return text;
}
