import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { takesPosts } from './support/application.js';
import { nearFolder } from './support/folders.js';
import { bin, compile, run } from './support/processes.js';

describe.each(['koa', 'nest'])('%s', (name) => {
  const file = join(nearFolder(), 'server.js');
  beforeAll(() => compile(`${name}.ts`, file));

  for (const state of ['off', 'on']) {
    takesPosts(`with its body parser ${state}`, () => ({
      command: process.execPath,
      args: [file],
      env: { BODY_PARSER: state },
    }));
  }
});

test("the applications agree with their frameworks' types", async () => {
  expect(await run(bin('tsc'), [])).toBe('');
});
