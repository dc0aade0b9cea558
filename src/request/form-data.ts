import type { Limits } from '../support/limits.js';
import { toBody } from './body.js';
import type { Submission } from './submission.js';

/** Naming the global would load all of fetch, and would miss the copies that other packages bring. */
export const isFormData = (value: unknown): value is FormData =>
  Object.prototype.toString.call(value) === '[object FormData]';

/** What a browser has posted and a framework has read, as for a Server Action. The framework checks its origin. */
export const readFormData = (data: FormData, limits: Limits): Submission => ({
  body: toBody(data, limits),
  author: 'person',
  crossSite: false,
  dispose: async () => {},
});
