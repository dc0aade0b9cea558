// Most of a field's markup is the same in every row and every request. A mould is that markup, made by the ordinary
// code with marks in the place of what differs, and cut at the marks.

import {
  type Field,
  isLike,
  keyAbove,
  type Likeness,
  likenessOf,
  rowNumber,
  traitsOf,
  withStandIns,
} from '../../src/view/index.js';
import type { Theme } from './theme.js';

/** Gives markup around `texts`, which are HTML. All that it may ask of them is whether the first is empty. */
export type Render = (theme: Theme, field: Field, texts: readonly string[]) => string;

/** It holds nothing that a request has sent. */
export interface Mould {
  readonly render: Render;
  readonly state: number;
  readonly startsEmpty: boolean;
  readonly likeness: Likeness;
  /** What comes before each hole, and after the last. */
  readonly parts: readonly string[];
  /** The index of a text, `NUMBER`, or `KEY` less the steps up to a row. */
  readonly holes: readonly number[];
}

const NUMBER = -1;
const KEY = -2;

/** For one field, in all its states, languages and places. */
const MOST_MOULDS = 32;

// No label can hold it by chance or by design, since it never leaves this module.
const MARK = `\0${Math.random()}\0`;
const mark = (hole: number): string => `${MARK}${hole}${MARK}`;

function make(theme: Theme, field: Field, state: number, render: Render, texts: readonly string[]): Mould | undefined {
  const likeness = likenessOf(field);
  if (!likeness) return undefined;
  const blank = withStandIns(field, (steps) => mark(KEY - steps), mark(NUMBER));
  const marks = texts.map((text, index) => (index === 0 && text === '' ? '' : mark(index)));
  const pieces = render(theme, blank, marks).split(MARK);
  const parts = pieces.filter((_, index) => index % 2 === 0);
  return {
    render,
    state,
    startsEmpty: texts[0] === '',
    likeness,
    parts,
    holes: pieces.filter((_, index) => index % 2 === 1).map(Number),
  };
}

function fill({ parts, holes }: Mould, field: Field, texts: readonly string[]): string {
  let html = parts[0] as string;
  for (let index = 0; index < holes.length; index++) {
    const hole = holes[index] as number;
    html += hole >= 0 ? (texts[hole] as string) : hole === NUMBER ? rowNumber(field) : keyAbove(field, KEY - hole);
    html += parts[index + 1] as string;
  }
  return html;
}

/**
 * Gives what `render` gives. `state` must tell apart all that `render` asks of the field beyond its traits and its
 * likeness, or else be `undefined`.
 */
export function moulded(
  theme: Theme,
  field: Field,
  state: number | undefined,
  render: Render,
  texts: string[],
): string {
  if (state === undefined) return render(theme, field, texts);
  const known = theme.moulds.get(traitsOf(field));
  if (!known) {
    // A field that was compiled for one request may never be seen again.
    theme.moulds.set(traitsOf(field), []);
    return render(theme, field, texts);
  }
  const startsEmpty = texts[0] === '';
  for (const mould of known) {
    const isSame = mould.state === state && mould.startsEmpty === startsEmpty && mould.render === render;
    if (isSame && isLike(field, mould.likeness)) return fill(mould, field, texts);
  }
  const made = make(theme, field, state, render, texts);
  if (!made) return render(theme, field, texts);
  if (known.unshift(made) > MOST_MOULDS) known.pop();
  return fill(made, field, texts);
}
