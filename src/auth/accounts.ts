import { createHmac, randomUUID } from 'node:crypto';
import { notFound, refusal, UserError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { SYSTEM } from '../model/access/viewer.js';
import { equals, equalsInAnyCase, withKey } from '../model/query/conditions.js';
import type { Account, Field, Resource } from '../model/types.js';
import { fieldsView } from '../model/views.js';
import { countHit, forgetHits } from '../store/counters.js';
import { hashPassword, isHash, matchesPassword } from '../store/passwords.js';
import type { Reader } from '../store/reading/reader.js';
import type { Session } from '../store/session.js';
import type { Store } from '../store/store.js';
import { checkedOrRefused } from '../store/writing/checked.js';
import { writeRecord } from '../store/writing/pipeline.js';
import { lazy } from '../values/cache.js';
import { scalarText, textOf, textsOf, type JsonObject } from '../values/json.js';
import { plain } from '../values/names.js';
import type { Caller, Tokens } from './tokens.js';

/** Ties a token to the password that it was given for. */
const STAMP_CLAIM = 'pws';

/** Checked in place of an unknown user's, so that both failures take as long. */
const decoyHash = lazy(() => hashPassword(randomUUID()));

/** The resource that people sign in as. */
export class Accounts {
  readonly #reader: Reader;
  readonly #attempts = new Map<string, Promise<unknown>>();

  private constructor(
    private readonly store: Store,
    private readonly tokens: Tokens,
    readonly resource: Resource,
    private readonly account: Account,
  ) {
    const fields = [resource.key.field, account.password, ...(account.role ? [account.role] : [])];
    this.#reader = store.reader(fieldsView(resource, fields));
  }

  static of(store: Store, tokens: Tokens): Accounts | undefined {
    const resource = store.model.resources.find(({ account }) => account);
    return resource?.account && new Accounts(store, tokens, resource, resource.account);
  }

  /** The accounts with this username or email, in any letter case. One's username can be another's email. */
  async #find(login: string, session: Session): Promise<JsonObject[]> {
    if (login.length > LIMITS.searchLength) return [];

    const isEmail = ({ name, schema }: Field): number => Number(schema.format === 'email' || plain(name) === 'email');
    const fields = this.account.logins.toSorted((a, b) => isEmail(b) - isEmail(a));

    const found = new Map<string, JsonObject>();
    for (const field of fields) {
      const where = field.kind.isText ? equalsInAnyCase(field, login) : equals(field, login);
      for await (const records of this.#reader.records({ session, viewer: SYSTEM }, where))
        for (const record of records) found.set(scalarText(record[this.resource.key.field.name]), record);
    }
    return [...found.values()];
  }

  /** Checks a password. An unknown name and a wrong password get the same 401, and too many tries 429. */
  async check(
    login: string,
    password: string,
    address: string,
    session: Session = this.store.database,
  ): Promise<JsonObject> {
    const counter = `sign-in ${this.#digest(`${address} ${login.toLowerCase()}`)}`;
    // An attempt counts until it is found right, so those under one name take turns: many right ones are then no failures.
    const earlier = session === this.store.database ? this.#attempts.get(counter) : undefined;
    const attempt = Promise.allSettled([earlier]).then(() => this.#attempt(counter, login, password, session));
    this.#attempts.set(counter, attempt);

    try {
      return await attempt;
    } finally {
      if (this.#attempts.get(counter) === attempt) this.#attempts.delete(counter);
    }
  }

  async #attempt(counter: string, login: string, password: string, session: Session): Promise<JsonObject> {
    const { hits, secondsLeft } = await countHit(session, counter, LIMITS.signInWindowSeconds);
    if (hits > LIMITS.signInAttempts) {
      throw refusal('too_many_sign_ins', 'Too many failed attempts to sign in. Try again later.', {
        headers: { 'Retry-After': String(secondsLeft) },
      });
    }

    const records = await this.#find(login, session);
    // With no such account, a password is still checked once.
    const candidates = records.length > 0 ? records : [undefined];
    for (const record of candidates) {
      const hash = textOf(record?.[this.account.password.name]) ?? '';
      const isRight = await matchesPassword(isHash(hash) ? hash : await decoyHash(), password);
      if (!record || !isRight) continue;
      await forgetHits(session, counter);
      return record;
    }
    throw refusal('bad_credentials', 'Incorrect username or password');
  }

  async tokenFor(subject: string, session: Session): Promise<string> {
    const record = await this.#reader.record({ session, viewer: SYSTEM }, withKey(this.resource, subject));
    if (!record) throw notFound(this.resource);
    return this.tokens.sign(subject, { [STAMP_CLAIM]: this.#stampOf(record) });
  }

  /** A token from a sign-in has the account's present role, and ends when its password changes or it is deleted. */
  async current(caller: Caller): Promise<Caller | undefined> {
    const stamp = caller.claims[STAMP_CLAIM];
    if (stamp === undefined) return caller;

    const record = await this.#reader.record(
      { session: this.store.database, viewer: SYSTEM },
      withKey(this.resource, caller.subject),
    );
    if (!record || this.#stampOf(record) !== stamp) return undefined;
    return { ...this.callerOf(record), claims: caller.claims };
  }

  async setRole(login: string, name: string): Promise<void> {
    const { store, resource } = this;
    const { role } = this.account;
    if (!role) throw new UserError(`${resource.name} has no role field.`);

    const [record, other] = await this.#find(login, store.database);
    if (other) throw new UserError(`Two accounts sign in as "${login}". Name the one that you mean by another field.`);
    if (!record) throw new UserError(`There is no ${resource.name} "${login}". Register it first.`);

    const values = checkedOrRefused(store, resource, { [role.name]: role.kind.isNested ? [name] : name });
    const where = withKey(resource, record[resource.key.field.name] ?? null);
    await writeRecord(store, { session: store.database, viewer: SYSTEM }, { resource, where, values });
  }

  callerOf(record: JsonObject): Caller {
    const { role, scopes } = this.account;
    const roles = role ? textsOf(record[role.name]) : [];
    return {
      subject: scalarText(record[this.resource.key.field.name]),
      roles,
      scopes: ['*', ...roles].flatMap((name) => scopes.get(name) ?? []),
      claims: {},
    };
  }

  #stampOf(record: JsonObject): string {
    return this.#digest(scalarText(record[this.account.password.name]));
  }

  #digest(text: string): string {
    return createHmac('sha256', this.tokens.key()).update(text).digest('base64url').slice(0, 22);
  }
}
