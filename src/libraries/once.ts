/** Calls a loader only the first time. Even for a module that is loaded, `require` takes microseconds. */
export function once<T>(load: () => T): () => T {
  let loaded: T | undefined;
  return () => (loaded ??= load());
}
