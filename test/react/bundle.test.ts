import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { Form } from 'fieldloom/react';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { build } from 'rolldown';
import { expect, test } from 'vitest';
import { themes } from '../../helpers/themes/classes.js';
import { particulars } from '../browser/long-controls.js';
import { everything, make, submit } from '../helpers/support.js';

const file = createRequire(import.meta.url).resolve('fieldloom/react');

test('the built file is a client module that imports only React', () => {
  const text = readFileSync(file, 'utf8');
  expect(text).toMatch(/^["']use client["'];/);
  expect([...text.matchAll(/^import .*["'](.*)["'];$/gm)].map(([, from]) => from)).toEqual(['react']);
});

test.each(Object.keys(themes))('the build packs the theme %s without changing it', async (theme) => {
  const built = await import(file);
  const view = (await submit(make({ ...particulars, ...everything }))).view();
  const [ours, theirs] = [built.Form, Form].map((each) => renderToString(createElement(each, { view, theme })));
  expect(built.Form).not.toBe(Form);
  expect(ours).toBe(theirs);
});

test('all of it, with every theme, is at most 8 KB minified and gzipped', async () => {
  const { output } = await build({
    input: file,
    external: 'react',
    write: false,
    logLevel: 'silent',
    output: { minify: true },
  });
  expect(gzipSync(output[0].code).length).toBeLessThanOrEqual(8192);
});
