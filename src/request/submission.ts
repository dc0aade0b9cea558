import type { Issue, Refusal } from '../support/issue.js';

/** Who wrote the input. A person uses the marks of the locale in a decimal, and a program a dot. */
export type Author = 'person' | 'program' | 'either';

/** A browser gives an empty file input no name. On the way to a Server Action it gets one, which varies by runtime. */
const NAMELESS = new Set(['', 'undefined', 'blob']);

/** What is sent for a file input that was left alone. */
export const isNoUpload = (file: File): boolean => file.size === 0 && NAMELESS.has(file.name);

/** One posted value. A refusal stands for one that could not be decoded or was over a limit. */
export type Posted = string | File | Refusal;

/** Takes a body's names and values in posted order. Names are decoded and keep their brackets. */
export interface PairSink {
  add(name: string, value: Posted): void;
}

/** What was sent, in the cheapest form that can still be read more than once. */
export type Body =
  | { readonly kind: 'urlencoded'; readonly text: string }
  | {
      readonly kind: 'pairs';
      readonly pairs: readonly (readonly [name: string, value: Posted])[];
      /** The limit at which the list was cut short. */
      readonly refusal?: Issue | undefined;
    }
  /** Parsed JSON, or a framework's parsed body: nested, with flat bracket keys, or not an object at all. */
  | {
      readonly kind: 'parsed';
      readonly value: unknown;
      /** Set when it was held to the limits as text, before it was parsed. */
      readonly isMeasured?: boolean;
    };

/** A request, once read. */
export interface Submission {
  readonly body: Body;
  /** Why the body as a whole is refused, with its status. `body` then holds what was read before. */
  readonly refusal?: Issue | undefined;
  readonly author: Author;
  /** Whether the browser marked the request as coming from another site. */
  readonly crossSite: boolean;
  /** Deletes its temporary files. Never rejects, and may be called again. */
  dispose(): Promise<void>;
}
