import { type FieldError, type Result, stepsTo } from '../input-filter/run/errors.js';

/** An RFC 9457 problem. Send it with the content type `application/problem+json`. */
export interface ProblemDetails {
  type: 'about:blank';
  title: string;
  status: 400 | 403 | 413 | 415 | 422;
  /** `pointer` is the path as a JSON Pointer in a URI fragment. */
  errors: { detail: string; pointer: string; key: string }[];
}

const TITLES = {
  400: 'Bad Request',
  403: 'Forbidden',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
};

function pointer(error: FieldError): string {
  const steps = stepsTo(error).map((step) => step.toWellFormed());
  return `#${steps.map((step) => `/${encodeURIComponent(step.replaceAll('~', '~0').replaceAll('/', '~1'))}`).join('')}`;
}

/** A result that is not valid as RFC 9457 problem details. One that submitted nothing is a 400 with no errors. */
export function problemDetails(result: Exclude<Result<unknown>, { valid: true }>): ProblemDetails {
  const status = result.status === 200 ? 400 : result.status;
  const errors = result.errors.map((error) => ({ detail: error.message, pointer: pointer(error), key: error.key }));
  return { type: 'about:blank', title: TITLES[status], status, errors };
}
