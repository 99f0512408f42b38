/** The value kept under a key, made on first use. With a `capacity`, the oldest entry makes room. */
export function cached<K, V>(cache: Map<K, V>, key: K, make: () => V, capacity = Infinity): V {
  let value = cache.get(key);
  if (value === undefined) {
    value = make();
    const [oldest] = cache.size >= capacity ? cache.keys() : [];
    if (oldest !== undefined) cache.delete(oldest);
    cache.set(key, value);
  }
  return value;
}

/** A value that is made when it is first asked for. */
export function lazy<V>(make: () => V): () => V {
  let made: { value: V } | undefined;
  return () => (made ??= { value: make() }).value;
}
