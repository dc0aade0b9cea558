import type { Issue } from '../support/issue.js';
import type { Submission } from './submission.js';

/** A body, and why it is refused if it is. */
export type Reading = Pick<Submission, 'body' | 'refusal'>;

export const refused = (refusal: Issue): Reading => ({ body: { kind: 'pairs', pairs: [] }, refusal });

export const malformed = (key: string, params?: Issue['params']): Issue => ({ key, params, status: 400 });

export const unsupported = (key: string): Issue => ({ key, status: 415 });
