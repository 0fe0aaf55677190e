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
