import {
  type FormHTMLAttributes,
  isValidElement,
  type ReactNode,
  useActionState,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { FormView } from '../../src/index.js';
import { type Classes, type ThemeName, themes } from '../themes/classes.js';
import { FormErrorSummary } from './layout.js';
import { render } from './markup.js';
import { tag } from './tag.js';
import { unfolded } from './tree.js';
import { useBehaviour } from './use-behaviour.js';
import { isView, useView } from './use-view.js';

/** Handles what was posted, and gives `form.view()` unless it is done with the form. Its first argument is of no use. */
export type FormAction = (previous: never, data: FormData) => unknown;

/** Other props go on the `<form>`. Its method is the form's own. */
export interface FormProps
  extends Omit<
    FormHTMLAttributes<HTMLFormElement>,
    'action' | 'method' | 'encType' | `on${'Change' | 'Click' | 'Blur'}Capture`
  > {
  /** What `form.view()` gave. */
  readonly view: FormView;
  /** A server function or an address. Without one, the form goes to its own page. */
  readonly action?: FormAction | string;
  /** The default is `plain`. */
  readonly theme?: ThemeName;
  /** Replaces the theme's classes, piece by piece. */
  readonly classes?: Partial<Classes>;
  /** Whether a submit that `onSubmit` took over is still on its way. */
  readonly pending?: boolean;
}

/** Whether the summary is among the elements themselves. What is inside a component shows only once that has mounted. */
const hasSummary = (node: unknown): boolean =>
  Array.isArray(node)
    ? node.some(hasSummary)
    : isValidElement<{ children?: unknown }>(node) &&
      (node.type === FormErrorSummary || hasSummary(node.props.children));

type Action = (previous: unknown, data: FormData) => unknown;

/** A whole form: its error summary, then its fields or else `children`. */
export function Form({
  view: given,
  action,
  theme = 'plain',
  classes,
  pending,
  onSubmit,
  children,
  ...own
}: FormProps): ReactNode {
  if (!isView(given)) throw new Error('<Form> needs view={form.view()}.');
  if (!themes[theme]) throw new Error(`The theme must be one of ${Object.keys(themes)}.`);
  const call = typeof action === 'function' ? (action as Action) : undefined;
  const form = useRef<HTMLFormElement>(null);
  // This is what posts to a server function, and gets its answer, without JavaScript.
  const [returned, dispatch] = useActionState(call ?? (() => null), null);
  const [claims, setClaims] = useState<readonly string[]>([]);
  const state = useView(given, returned, form);
  const behaviour = useBehaviour(form, state, call && ((data) => call(null, data)), { pending, onSubmit });

  const { view: folded, page } = state.shown;
  const view = useMemo(() => unfolded(folded), [folded]);
  const claimed = hasSummary(children) ? [view.summary.id, ...claims] : claims;
  const scope = { view, classes: { ...themes[theme], ...classes }, around: [], claimed, setClaims };
  // React sets the method and the encoding itself for a function.
  const target = call ? { action: dispatch, method: undefined, encType: undefined } : action ? { action } : {};
  // A page is all that an address can answer with, so it holds the view for the script that asked.
  const reply = { 'data-fl-view': view.react.isLive && JSON.stringify(given) };
  const props = [
    { className: scope.classes.form },
    view.react.props,
    own,
    target,
    behaviour,
    reply,
    { key: page, ref: form },
  ];
  return tag('form', props, render(scope, view, { content: children }, view.react.markup));
}
