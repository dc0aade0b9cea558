import type { Issue } from '../support/issue.js';

export const malformed = (key: string, params?: Issue['params']): Issue => ({ key, params, status: 400 });

export const overLimit = (key: string, max: number): Issue => ({ key, params: { max }, status: 413 });

export const unsupported = (key: string): Issue => ({ key, status: 415 });
