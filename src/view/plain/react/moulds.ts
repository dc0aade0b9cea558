import type { ChoiceGroupView, FieldView } from '../types.js';
import { reactField } from './field.js';
import type { Bare, Setting } from './text.js';
import type { ReactField } from './types.js';

/** Characters for private use, which stand for the id, the name and the path of a row. */
const HOLES = ['\uE000', '\uE001', '\uE002'] as const;

/** A hole that is there already, or an escape of JSON's that a hole could split. */
const UNFIT = /[\uE000-\uE002]|\\[^"]/;

/** What tells the fields of one row from those of another. Nothing, if JSON would not write it as it is. */
export function fillingOf({ id, name, path }: Pick<FieldView, 'id' | 'name' | 'path'>): readonly string[] | undefined {
  const filling = [id, name.replace(/\[\]$/, ''), path];
  return JSON.stringify(filling).includes('\\') ? undefined : filling;
}

/** The markup of one form's fields. Rows mostly repeat theirs, so each is worked out and sent once, with holes. */
export class Moulds {
  /** Each is the JSON of a `ReactField`. */
  readonly texts: string[] = [];
  readonly #known = new Map<string, number>();

  constructor(private readonly lists: readonly ChoiceGroupView[][]) {}

  /** `field` must be without what markup does not depend on, such as its value and the fields below it. */
  markupOf(field: Bare<FieldView>, setting: Setting, filling: readonly string[] | undefined): ReactField {
    // The client looks at what goes with a notice before it fills any hole.
    const text = filling && !field.notice ? JSON.stringify(field.row ? { ...field, key: '' } : field) : undefined;
    if (!filling || !text || UNFIT.test(text)) return reactField(field, this.lists, setting);
    const holed = filling.reduce((so, part, at) => so.replaceAll(part, HOLES[at] as string), text);
    const key = setting.errorPrefix + holed;
    let mould = this.#known.get(key);
    if (mould === undefined) {
      mould = this.#add(JSON.parse(holed), setting);
      this.#known.set(key, mould);
    }
    return mould < 0 ? reactField(field, this.lists, setting) : { mould, filling };
  }

  /** Gives -1 if the field's choices hold what would be taken for a hole. */
  #add(field: Bare<FieldView>, setting: Setting): number {
    const choices = field.kind === 'boxes' ? this.lists[field.choices ?? -1] : undefined;
    if (/[\uE000-\uE002]/.test(JSON.stringify([choices, setting]))) return -1;
    return this.texts.push(JSON.stringify(reactField(field, this.lists, setting))) - 1;
  }
}
