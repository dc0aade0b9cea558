import type { Issue } from '../support/issue.js';
import { type Data, memoize, own } from '../support/values.js';
import { english } from './en/index.js';
import { fallbackLocales, languageOf } from './locale.js';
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

/** Turns issues and labels into text for a locale. */
export class Messages {
  /** The catalogues to look in for a locale, in order. */
  readonly #sources: (locale: string) => readonly { readonly catalogue: Catalogue; readonly language: string }[];
  readonly #translate: Translate | undefined;

  constructor(catalogues: Catalogues, translate: Translate | undefined) {
    this.#sources = memoize((locale) =>
      fallbackLocales(locale).flatMap((language) =>
        (catalogues.get(language) ?? []).map((catalogue) => ({ catalogue, language })),
      ),
    );
    this.#translate = translate;
  }

  /** Whether a label can come out other than it went in. */
  get translates(): boolean {
    return this.#translate !== undefined;
  }

  /** Whether there is wording for a locale. Only the application knows what its `translate` has, so that has all. */
  has(locale: string): boolean {
    if (this.translates || languageOf(locale) === 'en') return true;
    return this.#sources(locale).some(({ language }) => language !== 'en');
  }

  label(text: string, locale: string): string {
    return this.#translate?.(text, { locale }) ?? text;
  }

  text(issue: Issue, label: string, locale: string): string {
    const { key, params, message } = issue;
    const { template, language } =
      message === undefined
        ? (this.#find(issue, locale) ?? (this.#find({ key: 'invalid' }, locale) as Wording))
        : { template: message, language: locale };
    const translated = this.#translate?.(template, { locale, key, params: { ...params, label } }) ?? template;
    return fill(translated, label, params, translated === template ? language : locale, locale);
  }

  /** A catalogue that rewords a key also rewords its special cases, unless it has those too. */
  #find({ key, wording = key, english: brought }: Issue, locale: string): Wording | undefined {
    for (const { catalogue, language } of this.#sources(locale)) {
      const template = own(catalogue, wording) ?? own(catalogue, key);
      if (template !== undefined) return { template, language };
    }
    const template = brought ?? own(english, wording);
    return template === undefined ? undefined : { template, language: 'en' };
  }
}
