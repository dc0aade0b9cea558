import { createContext, createElement, type ReactNode, use, useLayoutEffect } from 'react';
import type { FieldView, PlainView } from '../../src/view/index.js';
import { fieldAt, type Node } from './tree.js';

/** What all the parts of one form share. */
export interface Scope {
  readonly view: PlainView;
  readonly classes: Readonly<Partial<Record<string, string>>>;
  /** The rows, groups and form whose layout is being rendered, the innermost first. */
  readonly around: readonly Node[];
  /** Inside a layout of the user's own, hidden fields are rendered at its end, whether it names them or not. */
  readonly isCustom?: boolean;
  /** The ids of what the user's own components render, which is only known once they have mounted. */
  readonly claimed: readonly string[];
  readonly setClaims: (change: (ids: readonly string[]) => readonly string[]) => void;
}

const Context = createContext<Scope | undefined>(undefined);

/** A layout of the user's own, whose components find the scope with `useScope`. */
export const laidOut = (scope: Scope, children: ReactNode): ReactNode =>
  createElement(Context, { value: { ...scope, isCustom: true } }, children);

export function useScope(): Scope {
  const scope = use(Context);
  if (scope) return scope;
  throw new Error('A field must be inside its <Form>.');
}

/** The field at a path, which starts at the enclosing row or group, or else at the form. */
export const lookUp = ({ around }: Scope, path: string): FieldView | undefined =>
  around.map((node) => fieldAt(node, path, around)).find(Boolean);

export function findField(scope: Scope, path: string): FieldView {
  const field = lookUp(scope, path);
  if (field) return field;
  throw new Error(`The form "${scope.view.name}" has no field "${path}".`);
}

/** Says that the caller renders this, and whether the form knows so yet. */
export function useClaim({ claimed, setClaims }: Scope, id: string): boolean {
  useLayoutEffect(() => {
    setClaims((ids) => [...ids, id]);
    return () => setClaims((ids) => ids.toSpliced(ids.indexOf(id), 1));
  }, [id, setClaims]);
  return claimed.includes(id);
}
