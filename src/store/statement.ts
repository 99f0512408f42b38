import type { Viewer } from '../model/access.js';
import type { FieldKind } from '../model/types.js';
import { LIMITS } from '../limits.js';
import { cached } from '../values/cache.js';
import type { Json } from '../values/json.js';
import type { Dialect } from './dialect.js';
import { toSql } from './kinds.js';
import type { Session, SqlValue } from './session.js';

/** Where statements run, and for whom. */
export interface Context {
  readonly session: Session;
  readonly viewer: Viewer;
}

/** SQL that is built once, and the way to get its bound values from a request. */
export interface Statement<Input> {
  readonly text: string;
  values(input: Input, viewer: Viewer): SqlValue[];
}

/** Hands out the parameters and table aliases of one statement. */
export class Sql<Input> {
  readonly #getters: ((input: Input, viewer: Viewer) => SqlValue)[] = [];
  readonly #named: string[] = [];
  #aliases = 0;

  constructor(
    readonly dialect: Dialect,
    /** Stands for every viewer with the same rights: only the subject is bound. */
    readonly viewer: Viewer,
  ) {}

  value(kind: FieldKind, get: (input: Input) => Json | undefined): string {
    return this.dialect.parameter(
      this.#getters.push((input) => toSql(kind, get(input))),
      kind,
    );
  }

  caller(kind: FieldKind): string {
    return this.dialect.parameter(
      this.#getters.push((_, viewer) => toSql(kind, viewer.subject)),
      kind,
    );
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

  statement(body: string): Statement<Input> {
    const text = this.#named.length > 0 ? `with ${this.#named.join(', ')} ${body}` : body;
    const getters = this.#getters;
    return { text, values: (input, viewer) => getters.map((get) => get(input, viewer)) };
  }
}

/** The variants of one statement: one for each shape of request and each set of rights. */
export class Statements<Input> {
  readonly #variants = new Map<string, Statement<Input>>();

  constructor(
    /** Inputs with the same shape must give the same SQL. */
    private readonly shapeOf: (input: Input) => string,
    private readonly build: (sql: Sql<Input>, input: Input) => string,
  ) {}

  run({ session, viewer }: Context, how: 'read' | 'scan' | 'write', input: Input): ReturnType<Session['read']> {
    const rights = viewer.trusted
      ? 'trusted'
      : viewer.subject === undefined
        ? 'anonymous'
        : JSON.stringify(viewer.roles);
    const make = (): Statement<Input> => {
      const sql = new Sql<Input>(session.dialect, viewer);
      return sql.statement(this.build(sql, input));
    };
    const statement = cached(this.#variants, rights + this.shapeOf(input), make, LIMITS.preparedStatements);
    return session[how](statement.text, statement.values(input, viewer));
  }
}
