import type { Form } from '../../src/index.js';
import { checkKeys, isPlainObject } from '../../src/view/index.js';
import { buttonToPress } from './buttons.js';
import { fill } from './fill.js';
import { openPage } from './page.js';
import { requestFor } from './request.js';
import { refusal } from './text.js';

type FieldValue = string | number | bigint | boolean | File | null | undefined | FieldValues | readonly FieldValue[];

/** What to enter, by path or label. An object fills in a group, and `null` empties a field. */
export interface FieldValues {
  readonly [pathOrLabel: string]: FieldValue;
}

/** How a form is sent. */
export interface FillInOptions {
  /** A button's path, its label, or its action such as `add:lines`. By default Enter is pressed. */
  readonly press?: string | undefined;
  /** The address of the page. The default is `http://localhost/`. */
  readonly url?: string | URL | undefined;
  /** Further headers, such as `cookie`. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** The name or id of the form, on a page that has several. */
  readonly form?: string | undefined;
}

/**
 * Renders a form or takes a page's HTML, fills it in and presses a button. It gives the request that a browser without
 * JavaScript would send, and rejects what a person could not do.
 */
export async function fillIn(
  page: Form | string,
  values: FieldValues = {},
  options: FillInOptions = {},
): Promise<Request> {
  if (!isPlainObject(values)) throw refusal('the values must be a plain object, by path or label.');
  if (!isPlainObject(options as unknown)) throw refusal("the options must be an object, such as { press: 'Save' }.");
  checkKeys('option of fillIn():', options, ['press', 'url', 'headers', 'form']);
  const opened = await openPage(page, options.form);
  fill(opened, values);
  return requestFor(opened, buttonToPress(opened, options.press), options);
}
