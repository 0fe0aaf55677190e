interface Memo<Key, Result> {
  has(key: Key): boolean;
  get(key: Key): Result | undefined;
  set(key: Key, result: Result): void;
}

/** Calls `find` the first time that a key is asked for, and gives the same result after that. */
export function once<Key, Result>(known: Memo<Key, Result>, key: Key, find: () => Result): Result {
  const earlier = known.get(key);
  if (earlier !== undefined || known.has(key)) return earlier as Result;
  const result = find();
  known.set(key, result);
  return result;
}

/** A function that calls `find` only once for each key. */
export function memoized<Key, Result>(find: (key: Key) => Result): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return (key) => once(known, key, () => find(key));
}

/** A function that calls `find` only once, and not before the result is needed. */
export function lazily<Result>(find: () => Result): () => Result {
  let found: { readonly result: Result } | undefined;
  return () => {
    found ??= { result: find() };
    return found.result;
  };
}
