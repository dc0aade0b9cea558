import { createElement, Fragment, type ReactNode } from 'react';

/** HTML attributes from the view, React props, or both. */
export type Props = Record<string, unknown>;

/** React takes `true` for these, and would drop `''`. For any other attribute it is the other way round. */
const FLAGS = /^(autofocus|disabled|(form)?novalidate|hidden|multiple|readonly|required)$/;

/** Where React starts a capital letter in the name of an attribute. */
const SECOND_WORD = /(?<=^(auto|enc|enter(key)?|form(enc|no)?|input|max|min|no|read|spell|tab))[a-z]/g;

const RENAMED: Props = { class: 'className', for: 'htmlFor', 'accept-charset': 'acceptCharset' };

const capital = (letter: string): string => letter.slice(-1).toUpperCase();

const styleOf = (text: string): Props =>
  Object.fromEntries(
    [...text.matchAll(/([\w-]+)\s*:((\(.*?\)|[^;])+)/g)].map(([, name = '', value]) => [
      name.startsWith('--') ? name : name.replace(/-./g, capital),
      value,
    ]),
  );

/** The view's attributes as React props. */
export function propsOf(attributes: object = {}): Props {
  const props: Props = {};
  for (const [name, value] of Object.entries(attributes)) {
    const text = value === true ? '' : value;
    props[`${RENAMED[name] ?? name.replace(SECOND_WORD, capital)}`] = FLAGS.test(name)
      ? true
      : name === 'style'
        ? styleOf(text)
        : text;
  }
  return props;
}

/** An element with the theme's classes and several sets of props. Later ones win, except that classes join. */
export function tag(
  name: string,
  classes: string | (string | undefined)[],
  sets: (Props | undefined)[],
  ...children: ReactNode[]
): ReactNode {
  const className = [classes, sets.map((props) => props?.className)].flat().filter(Boolean).join(' ') || undefined;
  return createElement(name, Object.assign({}, ...sets, { className }), ...children);
}

/** Siblings that React tells apart by their places, under a key if they are one of a list. */
export const keyed = (key: string | undefined, ...children: ReactNode[]): ReactNode =>
  createElement(Fragment, { key }, ...children);

export const siblings = (...children: ReactNode[]): ReactNode => keyed(undefined, ...children);
