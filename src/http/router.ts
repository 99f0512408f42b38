import { refusal } from '../errors.js';
import { cached } from '../values/cache.js';

interface Node<T> {
  readonly literals: Map<string, Node<T>>;
  /** Keyed by a segment's shape: `{}` or `{}.json`. */
  readonly patterns: Map<string, { readonly pattern: RegExp; readonly node: Node<T> }>;
  readonly methods: Map<string, T>;
}

export interface Matched<T> {
  /** By upper-case method. */
  readonly methods: ReadonlyMap<string, T>;
  /** The path's parameters in order, still percent-encoded. */
  readonly values: string[];
}

const newNode = <T>(): Node<T> => ({ literals: new Map(), patterns: new Map(), methods: new Map() });
const segmentsOf = (path: string): string[] => (path.endsWith('/') ? path.slice(0, -1) : path).split('/').slice(1);

/** A tree of path segments, so that finding a route costs the same among 5 and among 500. A literal wins over a parameter. */
export class Router<T> {
  readonly #root = newNode<T>();

  add(method: string, template: string, target: T): void {
    let node = this.#root;
    for (const segment of segmentsOf(template)) {
      const shape = segment.replace(/\{[^}]+\}/g, '{}');
      if (!shape.includes('{}')) node = cached(node.literals, segment, newNode<T>);
      else {
        const source = shape
          .split('{}')
          .map((text) => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&'))
          .join('(.+?)');
        const { patterns } = node;
        node = cached(patterns, shape, () => ({ pattern: new RegExp(`^${source}$`), node: newNode<T>() })).node;
        // The bare parameter matches anything, so it is tried last.
        const bare = patterns.get('{}');
        if (bare && patterns.delete('{}')) patterns.set('{}', bare);
      }
    }
    if (!node.methods.has(method)) node.methods.set(method, target);
  }

  find(path: string): Matched<T> | undefined {
    return search(this.#root, segmentsOf(path), 0, []);
  }
}

function search<T>(node: Node<T>, segments: string[], depth: number, values: string[]): Matched<T> | undefined {
  const segment = segments[depth];
  if (segment === undefined) return node.methods.size > 0 ? { methods: node.methods, values } : undefined;
  const literal = node.literals.get(decoded(segment));
  let found = literal && search(literal, segments, depth + 1, values);
  for (const { pattern, node: next } of node.patterns.values()) {
    const match = found ? undefined : pattern.exec(segment);
    if (match) found = search(next, segments, depth + 1, [...values, ...match.slice(1)]);
  }
  return found;
}

export function decoded(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    throw refusal(400, 'The request has a % that does not start an encoded UTF-8 character');
  }
}
