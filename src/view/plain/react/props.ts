import { memoize, own } from '../../../support/values.js';
import type { AttributesView } from '../types.js';
import type { Props } from './types.js';

/** React takes `true` for these, and would drop `''`. For any other attribute it is the other way round. */
const FLAGS = /^(autofocus|disabled|(form)?novalidate|hidden|multiple|readonly|required)$/;

/** Where React starts a capital letter in the name of an attribute. */
const SECOND_WORD = /(?<=^(auto|enc|enter(key)?|form(enc|no)?|input|max|min|no|read|spell|tab))[a-z]/g;

const RENAMED: Readonly<Record<string, string>> = {
  class: 'className',
  for: 'htmlFor',
  'accept-charset': 'acceptCharset',
};

const capital = (letter: string): string => letter.slice(-1).toUpperCase();

const propName = memoize((name) => own(RENAMED, name) ?? name.replace(SECOND_WORD, capital));

const styleOf = (text: string): Props =>
  Object.fromEntries(
    [...text.matchAll(/([\w-]+)\s*:((\(.*?\)|[^;])+)/g)].map(([, name = '', value]) => [
      name.startsWith('--') ? name : name.replace(/-./g, capital),
      value ?? '',
    ]),
  );

/** HTML attributes as React props. */
export function propsOf(attributes: AttributesView = {}): Props {
  const props: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(attributes)) {
    const text = value === true ? '' : value;
    props[propName(name)] = FLAGS.test(name) ? true : name === 'style' ? styleOf(text) : text;
  }
  return props;
}
