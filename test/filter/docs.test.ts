import { expect, it } from 'vitest';
import { declared, documented } from './manual.js';
import { forms } from './run.js';

it.each(forms.filters.names())('the manual has a row for %s with its options and keys', (name) => {
  expect(documented('filters.md', name)).toEqual(declared(forms.filters.get(name)));
});
