import type { OperatorName, OPERATORS } from '../model/operators/operators.js';

/*
 * The types of a handler's `resources`. `specbound generate` fills them in for one contract.
 */

export interface OperationTypes {
  params: unknown;
  query: unknown;
  headers: unknown;
  cookies: unknown;
  body: unknown;
  /** What the built-in operation gives, and the fields that a handler may set for it. */
  builtin: unknown;
  set: unknown;
  /** The record that the built-in operation lists, if it is a list. */
  listed?: unknown;
  /** What a handler may give: for the usual status, and for each declared one. */
  result: unknown;
  responses: object;
}

export interface ResourceTypes {
  key: unknown;
  record: object;
  input: object;
  relations: object;
}

export interface ContractTypes {
  operations: { [id: string]: OperationTypes };
  resources: { [name: string]: ResourceTypes };
  /** The key of an account, or a subject. */
  callerId?: unknown;
}

/** What an operator takes, on a field with values of this type. */
interface OperatorInputs<Value> {
  value: Value;
  bound: Value;
  values: readonly Value[];
  items: Value extends readonly (infer Item)[] ? Item : never;
  text: string;
  flag: boolean;
}

/**
 * Operators on one field. All of them must hold.
 *
 * @example
 * { gte: 2000, lt: 2010 }
 * { in: ['draft', 'sent'] }
 * { starts: 'the ', ends: 'ring' }
 * { missing: true }
 */
export type Comparison<Value> = {
  [Name in OperatorName]?: OperatorInputs<Value>[(typeof OPERATORS)[Name]['takes']];
};

/**
 * A value or operators for each field. All of them must hold, and `undefined` is an error.
 *
 * @example
 * await resources.Book.count({ author_id: 7, year: { gte: 2000 }, isbn: { missing: true } });
 */
export type Filter<Item> = { [Name in keyof Item]?: Item[Name] | null | Comparison<Item[Name] | null> };

type Related<Relation> = NonNullable<Relation extends readonly (infer Item)[] ? Item : Relation>;

/**
 * A filter on a record's own fields, and on those of related records. In a list, one record must meet all of it.
 *
 * @example
 * await resources.Book.list({ where: { year: { gte: 2000 }, author: { country: 'IE' } } });
 */
export type Where<Types extends ResourceTypes> = Filter<Types['record']> & {
  [Name in keyof Types['relations']]?: Related<Types['relations'][Name]> extends object
    ? Filter<Related<Types['relations'][Name]>>
    : Related<Types['relations'][Name]> | Comparison<Related<Types['relations'][Name]>>;
};

type ItemOf<Value> = Value extends readonly (infer Item)[] ? NonNullable<Item> : Value;

type Name<Types extends ResourceTypes> = keyof Types['record'] & string;
type Path<Types extends ResourceTypes> = Name<Types> | (keyof Types['relations'] & string) | `${string}.${string}`;
type Sort<Types extends ResourceTypes> = `${'' | '-'}${Path<Types>}`;
type With<Types extends ResourceTypes, Included extends keyof Types['relations'], Selected extends Name<Types>> = ([
  Selected,
] extends [never]
  ? Types['record']
  : Pick<Types['record'], Selected>) &
  Pick<Types['relations'], Included>;

interface Reading<Included, Selected> {
  /**
   * The only fields to read.
   *
   * @example
   * await resources.Book.list({ select: ['id', 'title'] });
   */
  select?: readonly Selected[];

  /**
   * Relations to embed.
   *
   * @example
   * await resources.Book.get(7, { include: ['author'] });
   */
  include?: readonly Included[];

  /**
   * Nobody else can change what is found until the handler ends.
   *
   * @example
   * await resources.Book.get(7, { lock: true });
   */
  lock?: boolean;
}

/** One resource, with its validation, rules and access applied. */
export interface Records<Types extends ResourceTypes> {
  /**
   * The record with this key. Throws a 404 if there is none.
   *
   * @example
   * const book = await resources.Book.get(params.id);
   */
  get<Included extends keyof Types['relations'] = never, Selected extends Name<Types> = never>(
    key: Types['key'],
    options?: Reading<Included, Selected>,
  ): Promise<With<Types, NoInfer<Included>, NoInfer<Selected>>>;

  /**
   * The first match, or undefined.
   *
   * @example
   * const book = await resources.Book.find({ isbn: body.isbn });
   */
  find<Included extends keyof Types['relations'] = never, Selected extends Name<Types> = never>(
    where: Where<Types>,
    options?: Reading<Included, Selected>,
  ): Promise<With<Types, NoInfer<Included>, NoInfer<Selected>> | undefined>;

  /**
   * Every match, unless a `limit` is given.
   *
   * @example
   * const books = await resources.Book.list({ where: { title: { starts: 'the' } }, sort: '-year', limit: 20 });
   */
  list<Included extends keyof Types['relations'] = never, Selected extends Name<Types> = never>(
    options?: Reading<Included, Selected> & {
      where?: Where<Types>;
      sort?: Sort<Types> | readonly Sort<Types>[];
      limit?: number;
      offset?: number;
    },
  ): Promise<With<Types, NoInfer<Included>, NoInfer<Selected>>[]>;

  /**
   * How many records match.
   *
   * @example
   * const open = await resources.Loan.count({ returned_at: null });
   */
  count(where?: Where<Types>): Promise<number>;

  /**
   * The values that a field has, each once and in order. Of a list of plain values, they are its items.
   *
   * @example
   * const years = await resources.Book.distinct('year', { author_id: 7 });
   */
  distinct<Field extends Name<Types>>(
    field: Field,
    where?: Where<Types>,
  ): Promise<ItemOf<NonNullable<Types['record'][Field]>>[]>;

  /**
   * The number of records and exact sums, for each group in the order of its values. With no `by` there is one group.
   *
   * @example
   * for (const { group, count, sum } of await resources.Book.totals({ by: ['year'], sum: ['copies'] }))
   *   log.info(`${group.year}: ${count} titles, ${sum.copies} copies`);
   */
  totals<By extends Path<Types> = never, Summed extends Path<Types> = never>(options?: {
    by?: readonly By[];
    sum?: readonly Summed[];
    where?: Where<Types>;
  }): Promise<
    {
      group: { [Field in By]: Field extends Name<Types> ? Types['record'][Field] : unknown };
      count: number;
      sum: Record<Summed, number>;
    }[]
  >;

  /**
   * Changes the record that has some values, or creates it with them.
   *
   * @example
   * const book = await resources.Book.upsert({ isbn: body.isbn }, { title: body.title });
   */
  upsert(where: Partial<Types['input']>, values: Partial<Types['input']>): Promise<Types['record']>;

  /**
   * Stores a new record, and gives it with its key and defaults.
   *
   * @example
   * const book = await resources.Book.create({ title: 'Emma', copies: 1 });
   */
  create(values: Types['input']): Promise<Types['record']>;

  /**
   * Changes the fields that are given. A function gets the record, locked, and gives the changes.
   *
   * @example
   * await resources.Book.update(7, { title: 'Emma' });
   * await resources.Book.update(7, ({ copies }) => ({ copies: copies - 1 }));
   */
  update(
    key: Types['key'],
    changes: Partial<Types['input']> | ((current: Types['record']) => Partial<Types['input']>),
  ): Promise<Types['record']>;

  /**
   * Deletes a record. Throws a 404 if there is none.
   *
   * @example
   * await resources.Book.delete(7);
   */
  delete(key: Types['key']): Promise<void>;

  /**
   * Adds a many-to-many link. False if it was there already.
   *
   * @example
   * await resources.Club.link(clubId, 'members', userId);
   */
  link(key: Types['key'], relation: keyof Types['relations'], other: string | number): Promise<boolean>;

  /**
   * Removes a many-to-many link. False if there was none.
   *
   * @example
   * await resources.Club.unlink(clubId, 'members', userId);
   */
  unlink(key: Types['key'], relation: keyof Types['relations'], other: string | number): Promise<boolean>;
}

export type ResourcesOf<Contract extends ContractTypes> = {
  readonly [Name in keyof Contract['resources']]: Records<Contract['resources'][Name]>;
};
