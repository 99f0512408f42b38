import { LIMITS } from '../../limits.js';
import { rightsOf, type Viewer } from '../../model/access/viewer.js';
import { encode, type ColumnType, type Encoded, type Kind } from '../../model/kinds/kind.js';
import { ALWAYS } from '../../model/query/conditions.js';
import { shapeOf } from '../../model/query/shape.js';
import type { Condition, Deferred, Literal } from '../../model/query/tree.js';
import { cached } from '../../values/cache.js';
import type { Json } from '../../values/json.js';
import type { Row, Session } from '../session.js';
import type { Syntax } from '../syntax.js';

/** Where statements run, and for whom. */
export interface Context {
  readonly session: Session;
  readonly viewer: Viewer;
}

/** Gets one bound value of a statement from a request. */
type Binding<Input> = (input: Input, viewer: Viewer, literals: readonly Literal[]) => Encoded;

interface Statement<Input> {
  readonly text: string;
  readonly bindings: readonly Binding<Input>[];
}

/** Hands out the parameters and table aliases of one statement while it is written. */
export class StatementBuilder<Input> {
  readonly #bindings: Binding<Input>[] = [];
  readonly #named: string[] = [];
  #aliases = 0;

  constructor(
    readonly syntax: Syntax,
    /** Stands for every viewer with the same rights: only the subject is bound. */
    readonly viewer: Viewer,
    /** Those of the tree that it is written for. Later trees of that shape have theirs in the same places. */
    private readonly literals: readonly Literal[],
  ) {}

  value(kind: Kind, get: (input: Input) => Json | undefined): string {
    return this.#bind(kind.column, (input) => encode(kind, get(input)));
  }

  caller(kind: Kind): string {
    return this.#bind(kind.column, (_, viewer) => encode(kind, viewer.subject));
  }

  /** A literal that is not in the request's tree, but in a policy, is the same for every request. */
  literal(literal: Literal | Deferred, adapt = (value: Encoded): Encoded => value): string {
    if (literal.is === 'deferred') return this.#bind(literal.type, (_, viewer) => adapt(literal.valueFor(viewer)));

    const place = this.literals.indexOf(literal);
    return this.#bind(literal.type, (_, __, literals) => adapt((literals[place] ?? literal).value));
  }

  alias(): string {
    return `t${this.#aliases++}`;
  }

  /** Gives a name to select from. The query is written ahead of the statement, as SQLite cannot parse deep nesting. */
  named(query: string): string {
    const name = `_specbound_${this.#named.length}`;
    this.#named.push(`${name} as not materialized (${query})`);
    return name;
  }

  finish(body: string): Statement<Input> {
    return { text: this.#named.length > 0 ? `with ${this.#named.join(', ')} ${body}` : body, bindings: this.#bindings };
  }

  #bind(type: ColumnType, binding: Binding<Input>): string {
    return this.syntax.parameter(this.#bindings.push(binding), type);
  }
}

const NO_CONDITION = shapeOf(ALWAYS);

/** The variants of one statement: one for each shape of query tree and each set of rights. */
export class Statements<Input extends { readonly where: Condition }> {
  readonly #variants = new Map<string, Statement<Input>>();

  constructor(
    private readonly build: (sql: StatementBuilder<Input>, input: Input) => string,
    /** Whatever else about an input decides the SQL. */
    private readonly variantOf: (input: Input) => string = () => '',
  ) {}

  run({ session, viewer }: Context, how: 'read' | 'scan' | 'write', input: Input): Promise<Row[]> {
    const { text: shape, literals } = input.where === ALWAYS ? NO_CONDITION : shapeOf(input.where);
    const write = (): Statement<Input> => {
      const sql = new StatementBuilder<Input>(session.syntax, viewer, literals);
      return sql.finish(this.build(sql, input));
    };

    const key = `${rightsOf(viewer)} ${shape} ${this.variantOf(input)}`;
    const { text, bindings } = cached(this.#variants, key, write, LIMITS.preparedStatements);
    return session[how](
      text,
      bindings.map((binding) => binding(input, viewer, literals)),
    );
  }
}
