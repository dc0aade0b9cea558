import { createElement, Fragment, type ReactNode } from 'react';

/** An element with several sets of props. Later ones win, except that classes join. */
export function tag(name: string, sets: (object | false | undefined)[], ...children: ReactNode[]): ReactNode {
  const names = sets.map((props) => (props as { className?: string } | undefined)?.className);
  const className = names.filter(Boolean).join(' ') || undefined;
  return createElement(name, Object.assign({}, ...sets, { className }), ...children);
}

/** Siblings that React tells apart by their places, under a key if they are one of a list. */
export const keyed = (key: string | undefined, ...children: ReactNode[]): ReactNode =>
  createElement(Fragment, { key }, ...children);

export const siblings = (...children: ReactNode[]): ReactNode => keyed(undefined, ...children);
