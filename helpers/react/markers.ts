import type { ReactNode } from 'react';
import type { FieldView, Marker } from '../../src/view/index.js';
import type { Scope } from './scope.js';
import { siblings, tag } from './tag.js';
import { digestsOf } from './tree.js';

const hiddenInput = (marker: Partial<Marker>): ReactNode => tag('input', [{ type: 'hidden', ...marker }]);

export const digestsValue = ({ view }: Scope, fields: readonly FieldView[]): string =>
  view.digests?.value + digestsOf(fields);

/** The hidden input that tells the server what these fields of an edit page showed. */
export const digestsInput = (scope: Scope, fields: readonly FieldView[]): ReactNode =>
  digestsOf(fields) && hiddenInput({ ...scope.view.digests, value: digestsValue(scope, fields) });

/** The hidden inputs of elements whose controls are the user's own. They must come before those. */
export const markersFor = (scope: Scope, all: readonly FieldView[]): ReactNode =>
  siblings(
    ...all.flatMap(({ markers = [], notice }) => [...markers, ...(notice?.markers ?? [])]).map(hiddenInput),
    digestsInput(scope, all),
  );
