import { createHmac, randomUUID } from 'node:crypto';
import { notFound, refusal, UserError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { SYSTEM } from '../model/access/viewer.js';
import { ADMIN_ROLE, barredBy, rolesOf } from '../model/accounts.js';
import { equals, equalsInAnyCase, withKey } from '../model/query/conditions.js';
import type { Account, Field, Resource } from '../model/types.js';
import { fieldsView } from '../model/views.js';
import { countHit, forgetHits } from '../store/counters.js';
import { hashPassword, isHash, matchesPassword, needsRehash } from '../store/password-hashes.js';
import type { Reader } from '../store/reading/reader.js';
import { rehash } from '../store/rehash.js';
import type { Session } from '../store/session.js';
import type { Store } from '../store/store.js';
import { checkedOrRefused } from '../store/writing/checked.js';
import { writeRecord } from '../store/writing/pipeline.js';
import { lazy } from '../values/cache.js';
import { scalarText, textOf, type Json, type JsonObject } from '../values/json.js';
import { plain } from '../values/names.js';
import type { Caller, Tokens } from './tokens.js';

/** Ties a token to the password that it was given for. */
const STAMP_CLAIM = 'pws';

/** Checked in place of an unknown user's, so that both failures take as long. */
const decoyHash = lazy(() => hashPassword(randomUUID()));

/** What `specbound role` takes for no role, where an account has only a flag. */
const PLAIN_ROLE = 'user';

const notActive = (): Error => refusal('bad_credentials', 'This account is not active');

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
    const { password, role, adminFlags, bars } = account;
    const standing = [...(role ? [role] : []), ...adminFlags, ...bars.map(({ field }) => field)];
    this.#reader = store.reader(fieldsView(resource, new Set([resource.key.field, password, ...standing])));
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
    let isBarred = false;
    for (const candidate of candidates) {
      const record = await this.#proven(candidate, password, session);
      if (!record) continue;
      if (barredBy(this.account, record)) {
        isBarred = true;
        continue;
      }
      await forgetHits(session, counter);
      return record;
    }
    // Only someone who has the password learns that the account is not active.
    throw isBarred ? notActive() : refusal('bad_credentials', 'Incorrect username or password');
  }

  /** The account as it is stored, if this is its password. An imported hash gives way to one of the engine's own. */
  async #proven(record: JsonObject | undefined, password: string, session: Session): Promise<JsonObject | undefined> {
    const { store, resource } = this;
    const field = this.account.password;
    const hash = textOf(record?.[field.name]) ?? '';
    const isRight = await matchesPassword(isHash(hash) ? hash : await decoyHash(), password);
    if (!record || !isRight) return undefined;
    if (!needsRehash(hash, password)) return record;

    const renewed = await rehash(store, session, { resource, field, record, password });
    if (renewed !== undefined) return { ...record, [field.name]: renewed };

    // Another sign-in or a change of password came first.
    const present = await this.#withKey(record[resource.key.field.name] ?? null, session);
    return present?.[field.name] === hash ? record : this.#proven(present, password, session);
  }

  #withKey(key: Json, session: Session): Promise<JsonObject | undefined> {
    return this.#reader.record({ session, viewer: SYSTEM }, withKey(this.resource, key));
  }

  async tokenFor(subject: string, session: Session): Promise<string> {
    const record = await this.#withKey(subject, session);
    if (!record) throw notFound(this.resource);
    if (barredBy(this.account, record)) throw notActive();
    return this.tokenOf(record, subject);
  }

  /** A token for what `check` gave. It is tied to the password that was checked, even if that has changed since. */
  tokenOf(record: JsonObject, subject = this.callerOf(record).subject): Promise<string> {
    return this.tokens.sign(subject, { [STAMP_CLAIM]: this.#stampOf(record) });
  }

  /**
   * A token from a sign-in has the account's present role, and ends when its password changes or it is deleted. No token
   * at all speaks for an account that is not active.
   */
  async current(caller: Caller): Promise<Caller | undefined> {
    const stamp = caller.claims[STAMP_CLAIM];
    if (stamp === undefined && this.account.bars.length === 0) return caller;

    const record = await this.#withKey(caller.subject, this.store.database);
    if (record && barredBy(this.account, record)) return undefined;
    if (stamp === undefined) return caller;

    if (!record || this.#stampOf(record) !== stamp) return undefined;
    return { ...this.callerOf(record), claims: caller.claims };
  }

  /** Gives the field that still keeps the account from signing in, if one does. */
  async setRole(login: string, name: string): Promise<Field | undefined> {
    const { store, resource } = this;
    const changes = this.#changesFor(name);

    const [record, other] = await this.#find(login, store.database);
    if (other) throw new UserError(`Two accounts sign in as "${login}". Name the one that you mean by another field.`);
    if (!record) throw new UserError(`There is no ${resource.name} "${login}". Register it first.`);

    const values = checkedOrRefused(store, resource, changes);
    const where = withKey(resource, record[resource.key.field.name] ?? null);
    await writeRecord(store, { session: store.database, viewer: SYSTEM }, { resource, where, values });
    return barredBy(this.account, record);
  }

  /** The values that give an account a role. */
  #changesFor(name: string): JsonObject {
    const { role, adminFlags } = this.account;
    const flags = Object.fromEntries(adminFlags.map((flag) => [flag.name, name === ADMIN_ROLE]));
    const hasFlag = adminFlags.length > 0;
    if (hasFlag && name === ADMIN_ROLE) return flags;
    if (role) return { ...flags, [role.name]: role.kind.isNested ? [name] : name };
    if (hasFlag && name === PLAIN_ROLE) return flags;

    const advice = hasFlag
      ? `Its roles are "${ADMIN_ROLE}" and "${PLAIN_ROLE}".`
      : 'Name one with x-account: { role: FIELD }, or a flag with { admin: FIELD }.';
    throw new UserError(`${this.resource.name} has no role field. ${advice}`);
  }

  callerOf(record: JsonObject): Caller {
    const { scopes } = this.account;
    const roles = rolesOf(this.account, record);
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
