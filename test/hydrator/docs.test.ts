import { readFileSync } from 'node:fs';
import { FormElementManager, namingStrategies, valueStrategies } from 'fieldloom';
import { expect, it } from 'vitest';

const page = readFileSync(new URL('../../docs/hydrators.md', import.meta.url), 'utf8');

it.each([...new FormElementManager().hydrators.names(), ...Object.keys({ ...namingStrategies, ...valueStrategies })])(
  'the manual has a row for %s',
  (name) => {
    expect(page).toMatch(new RegExp(`^\\| \`${name}[\`(]`, 'm'));
  },
);
