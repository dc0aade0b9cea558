import type { Issue } from '../support/issue.js';
import { type Data, own } from '../support/values.js';
import { english } from './en/index.js';
import { fallbackLocales } from './locale.js';
import { fill } from './template.js';

/** Wording by message key. */
export type Catalogue = Readonly<Record<string, string>>;

/**
 * Translates with the application's own library, or returns nothing to keep the text. It gets labels, hints and
 * option labels without a `key`, and messages with their key, before `{label}` and the parameters are filled in.
 */
export type Translate = (
  text: string,
  about: { readonly locale: string; readonly key?: string; readonly params?: Readonly<Data> },
) => string | undefined;

/** Turns issues and labels into text for a locale. */
export class Messages {
  readonly #catalogues: Readonly<Record<string, Catalogue>>;
  readonly #translate: Translate | undefined;
  /** English wording that came with the application's own validators. */
  readonly #learnt: Record<string, string> = {};

  constructor(catalogues: Readonly<Record<string, Catalogue>>, translate: Translate | undefined) {
    this.#catalogues = catalogues;
    this.#translate = translate;
  }

  learn(wording: Catalogue): void {
    Object.assign(this.#learnt, wording);
  }

  label(text: string, locale: string): string {
    return this.#translate?.(text, { locale }) ?? text;
  }

  text(issue: Issue, label: string, locale: string): string {
    const { key, params, wording = key } = issue;
    let template = issue.message;
    let language = locale;
    if (template === undefined) {
      for (language of fallbackLocales(locale)) {
        const catalogue = own(this.#catalogues, language);
        template = own(catalogue, wording) ?? own(catalogue, key);
        if (template !== undefined) break;
      }
      template ??= own(english, wording) ?? own(this.#learnt, key) ?? (english.invalid as string);
    }
    const translated = this.#translate?.(template, { locale, key, params: { ...params, label } }) ?? template;
    return fill(translated, label, params, translated === template ? language : locale, locale);
  }
}
