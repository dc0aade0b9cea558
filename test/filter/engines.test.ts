import { createRequire } from 'node:module';
import { expect, test } from 'vitest';

const require = createRequire(import.meta.url);

test('the package admits only the versions of Node that the purifier runs on', () => {
  expect(require('../../package.json').engines.node).toBe(require('jsdom/package.json').engines.node);
});
