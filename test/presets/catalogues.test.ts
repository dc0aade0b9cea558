import { readFileSync } from 'node:fs';
import { defineValidator, Form, FormElementManager, issue } from 'fieldloom';
import { standardMessages, standardPresets } from 'fieldloom/presets';
import { describe, expect, it } from 'vitest';
import { formMessages } from '../../src/messages/en/form.js';
import { english } from '../../src/messages/en/index.js';
import { requestMessages } from '../../src/messages/en/request.js';
import { viewMessages } from '../../src/messages/en/view.js';

const catalogues = { en: english, ...standardMessages.messages };
const parameters = (template) => [...new Set(template.match(/(?<=\{)\w+(?=[,}])/g))].sort();
const PLURAL = /\{\w+, plural,((?: \w+ \{[^{}]*\})+)\}/g;

const Fails = defineValidator({
  create:
    () =>
    (_, { context }) =>
      issue(context.key, context.params),
});
const failing = new FormElementManager({ presets: standardMessages, validators: { Fails } }).createInputFilter({
  x: { label: 'LABEL', validators: ['Fails'] },
});
const render = (locale, key, params) =>
  failing.validateSync({ x: 1 }, { locale, context: { key, params } }).errors[0].message;

it('ships ten languages', () => {
  expect(Object.keys(catalogues).sort()).toEqual(['de', 'en', 'es', 'fr', 'it', 'ja', 'nl', 'pl', 'pt', 'zh']);
});

describe.each(Object.keys(standardMessages.messages))('the catalogue %s', (locale) => {
  const catalogue = catalogues[locale];

  it('has every English key with the same parameters, and no other', () => {
    const byKey = (texts) => Object.fromEntries(Object.entries(texts).map(([key, text]) => [key, parameters(text)]));
    expect(byKey(catalogue)).toEqual(byKey(english));
  });

  it('leaves no words in English', () => {
    const copied = Object.keys(english).filter((key) => catalogue[key] === english[key]);
    expect(copied.filter((key) => /\p{L}/u.test(english[key].replace(/\{\w+\}/g, '')))).toEqual([]);
  });
});

describe.each(Object.entries(catalogues))('the templates of %s', (locale, catalogue) => {
  it('render every parameter, with no brace left over', () => {
    for (const [key, template] of Object.entries(catalogue)) {
      for (const count of [0, 1, 2, 5, 22, 1.5, 1_000_000]) {
        const names = parameters(template);
        const text = render(locale, key, Object.fromEntries(names.map((name) => [name, count])));
        expect(text, key).not.toMatch(/[{}]|#(?!1a73e8)/);
        expect(text.includes('LABEL'), key).toBe(names.includes('label'));
        const shown = text.split(count.toLocaleString(locale)).length - 1;
        const counted = names.filter((name) => name !== 'label' && !template.includes(`{${name}, bytes}`));
        expect(shown, key).toBeGreaterThanOrEqual(counted.length);
      }
    }
  });

  it('use the plural categories of the language', () => {
    const { pluralCategories } = new Intl.PluralRules(locale).resolvedOptions();
    const used = [...Object.values(catalogue).join('\n').matchAll(PLURAL)].map(([, forms]) =>
      forms.match(/\w+(?= \{)/g).sort(),
    );
    const expected = pluralCategories.length > 1 ? [pluralCategories.sort().join()] : [];
    expect([...new Set(used.map(String))]).toEqual(expected);
  });
});

describe('in a form', () => {
  const Login = Form.with({ code: { label: 'Code', attributes: { minlength: 22 } } });

  it.each([
    ['de-AT', 'Code: Geben Sie mindestens 22 Zeichen ein'],
    ['pt-BR', 'Code: digite pelo menos 22 caracteres'],
    ['pl', 'Code: wpisz co najmniej 22 znaki'],
    ['ja', '「Code」は22文字以上で入力してください'],
    ['zh-Hans-CN', 'Code：请至少输入 22 个字符'],
    ['sv', 'Code must be at least 22 characters'],
  ])('%s is answered, with or without the standard sets', async (locale, expected) => {
    for (const presets of [standardPresets, standardMessages]) {
      const form = new FormElementManager({ presets }).get(Login, { locale });
      expect((await form.setData({ code: 'a' }).validate()).errors[0].message).toBe(expected);
    }
  });
});

it('the manual lists the keys that belong to no plugin', () => {
  const page = readFileSync(new URL('../../docs/messages.md', import.meta.url), 'utf8');
  const keys = Object.keys({ ...formMessages, ...requestMessages, ...viewMessages });
  expect(keys.filter((key) => !page.includes(`\`${key}\``))).toEqual([]);
});
