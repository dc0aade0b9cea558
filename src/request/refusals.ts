import type { Issue } from '../support/issue.js';
import type { Submission } from './submission.js';

/** A body, and why it is refused if it is. */
export type Reading = Pick<Submission, 'body' | 'refusal'>;

export const refused = (refusal: Issue): Reading => ({ body: { kind: 'pairs', pairs: [] }, refusal });

export const malformed = (key: string, params?: Issue['params']): Issue => ({ key, params, status: 400 });

export const unsupported = (key: string): Issue => ({ key, status: 415 });

const JSON_START = /^\s*\{\s*"/;

/** Read as a form, such text is one unknown name, and every field is blank. */
export const looksLikeJson = (text: string): boolean => JSON_START.test(text);
