interface Cache<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The value kept under a key, made on first use. With a `capacity`, the oldest entry of a Map makes room. */
export function cached<K, V>(cache: Cache<K, V>, key: K, make: () => NoInfer<V>, capacity = Infinity): V {
  let value = cache.get(key);
  if (value === undefined) {
    value = make();
    if (cache instanceof Map && cache.size >= capacity) cache.delete(cache.keys().next().value);
    cache.set(key, value);
  }
  return value;
}

/** A value that is made when it is first asked for. */
export function lazy<V>(make: () => V): () => V {
  let made: { value: V } | undefined;
  return () => (made ??= { value: make() }).value;
}
