import { refusal } from '../errors.js';
import { cached } from '../values/cache.js';

interface Node<T> {
  readonly literals: Map<string, Node<T>>;
  /** Keyed by a segment's shape: `{}` or `{}.json`. */
  readonly patterns: Map<string, { readonly texts: readonly string[]; readonly node: Node<T> }>;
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

/** A tree of path segments: a route is found as soon among 500 as among 5. A literal wins over a parameter. */
export class Router<T> {
  readonly #root = newNode<T>();

  add(method: string, template: string, target: T): void {
    let node = this.#root;
    for (const segment of segmentsOf(template)) node = childFor(node, segment);
    if (!node.methods.has(method)) node.methods.set(method, target);
  }

  find(path: string): Matched<T> | undefined {
    return search(this.#root, segmentsOf(path), 0, []);
  }
}

/** The node under a segment of a template, which is made if it is not there yet. */
function childFor<T>({ literals, patterns }: Node<T>, segment: string): Node<T> {
  const shape = segment.replace(/\{[^}]+\}/g, '{}');
  if (!shape.includes('{}')) return cached(literals, segment, newNode<T>);

  const { node } = cached(patterns, shape, () => ({ texts: shape.split('{}'), node: newNode<T>() }));
  // The bare parameter matches anything, so it is tried last.
  const bare = patterns.get('{}');
  if (bare) {
    patterns.delete('{}');
    patterns.set('{}', bare);
  }
  return node;
}

function search<T>(node: Node<T>, segments: string[], depth: number, values: string[]): Matched<T> | undefined {
  const segment = segments[depth];
  if (segment === undefined) return node.methods.size > 0 ? { methods: node.methods, values } : undefined;

  const literal = node.literals.get(decoded(segment));
  const byLiteral = literal && search(literal, segments, depth + 1, values);
  if (byLiteral) return byLiteral;

  for (const { texts, node: next } of node.patterns.values()) {
    const between = valuesBetween(texts, segment);
    const byPattern = between && search(next, segments, depth + 1, [...values, ...between]);
    if (byPattern) return byPattern;
  }
  return undefined;
}

/** What stands between a segment's fixed texts, each as short as it can be. A regular expression would backtrack. */
function valuesBetween(texts: readonly string[], segment: string): string[] | undefined {
  const [first = '', last = ''] = [texts[0], texts.at(-1)];
  if (!segment.startsWith(first) || !segment.endsWith(last)) return undefined;

  const values: string[] = [];
  let start = first.length;
  for (let i = 1; i < texts.length; i++) {
    const text = texts[i] ?? '';
    const end = i === texts.length - 1 ? segment.length - last.length : segment.indexOf(text, start + 1);
    if (end <= start) return undefined;
    values.push(segment.slice(start, end));
    start = end + text.length;
  }
  return values;
}

export function decoded(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    throw refusal('malformed_request', 'The request has a % that does not start an encoded UTF-8 character');
  }
}
