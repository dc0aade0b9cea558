import type { Issue } from '../support/issue.js';
import { type Data, own } from '../support/values.js';
import { english } from './en/index.js';
import { fallbackLocales } from './locale.js';
import { fill } from './template.js';

/** Wording by message key. */
export type Catalogue = Readonly<Record<string, string>>;

/** The catalogues of each locale, the latest first. */
export type Catalogues = ReadonlyMap<string, readonly Catalogue[]>;

/**
 * Translates with the application's own library, or returns nothing to keep the text. It gets labels, hints and
 * option labels without a `key`, and messages with their key, before `{label}` and the parameters are filled in.
 */
export type Translate = (
  text: string,
  about: { readonly locale: string; readonly key?: string; readonly params?: Readonly<Data> },
) => string | undefined;

interface Wording {
  readonly template: string;
  readonly language: string;
}

const NONE: readonly Catalogue[] = [];

/** Turns issues and labels into text for a locale. */
export class Messages {
  readonly #catalogues: Catalogues;
  readonly #translate: Translate | undefined;
  /** English wording that came with the application's own validators. */
  readonly #learnt: Record<string, string> = {};

  constructor(catalogues: Catalogues, translate: Translate | undefined) {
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
    const { key, params, wording = key, message } = issue;
    const { template, language } =
      message === undefined
        ? (this.#find(wording, key, locale) ?? (this.#find('invalid', 'invalid', locale) as Wording))
        : { template: message, language: locale };
    const translated = this.#translate?.(template, { locale, key, params: { ...params, label } }) ?? template;
    return fill(translated, label, params, translated === template ? language : locale, locale);
  }

  /** A catalogue that rewords a key also rewords its special cases, unless it has those too. */
  #find(wording: string, key: string, locale: string): Wording | undefined {
    for (const language of fallbackLocales(locale)) {
      for (const catalogue of this.#catalogues.get(language) ?? NONE) {
        const template = own(catalogue, wording) ?? own(catalogue, key);
        if (template !== undefined) return { template, language };
      }
    }
    const template = own(english, wording) ?? own(this.#learnt, key);
    return template === undefined ? undefined : { template, language: 'en' };
  }
}
