// Flat names, such as `lines[3][qty]`. They are compared in place, since cutting them up costs more than all else.

export const OPEN = 91;
export const CLOSE = 93;

export function isSameUpTo(name: string, other: string, end: number): boolean {
  // Names differ most often near their ends.
  for (let i = end - 1; i >= 0; i--) if (name.charCodeAt(i) !== other.charCodeAt(i)) return false;
  return true;
}

/** Whether all that follows `start` is a key and a closing bracket. */
export function endsWithKey(name: string, key: string, start: number): boolean {
  const close = start + key.length;
  if (name.length !== close + 1 || name.charCodeAt(close) !== CLOSE) return false;
  for (let i = 0; i < key.length; i++) if (name.charCodeAt(start + i) !== key.charCodeAt(i)) return false;
  return true;
}

/** Whether a name is `key` itself, or `prefix` (which ends in a bracket), `key` and a closing bracket. */
export const isNamed = (name: string, prefix: string, key: string): boolean =>
  prefix === '' ? name === key : endsWithKey(name, key, prefix.length) && isSameUpTo(name, prefix, prefix.length);

export function isDeeperThan(name: string, depth: number): boolean {
  let at = -1;
  for (let count = 0; count < depth; count++) {
    at = name.indexOf('[', at + 1);
    if (at < 0) return false;
  }
  return true;
}
