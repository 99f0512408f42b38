import { AsyncLocalStorage } from 'node:async_hooks';
import { LIMITS } from '../limits.js';
import { isBookkeeping } from '../model/fields.js';
import type { Resource } from '../model/types.js';
import type { WriteHooks } from '../store/changes/hooks.js';
import type { Change } from '../store/changes/listener.js';
import { passwordFields } from '../store/passwords.js';
import type { Session } from '../store/session.js';
import { checkedOrRefused } from '../store/writing/checked.js';
import {
  entriesOf,
  isObject,
  objectOf,
  parseJson,
  sameJson,
  stringifyJson,
  toJson,
  type JsonObject,
} from '../values/json.js';
import { idOf } from './caller.js';
import type { Code } from './load.js';
import { Work, type Project } from './work.js';

/*
 * A handlers file's `hooks`, in the form in which the write pipeline calls them. Their types are `HooksFor`.
 */

/** How many hooks are under way around the code that runs. */
const depth = new AsyncLocalStorage<number>();

function eventOf({ before, after }: Change): string {
  if (!before) return 'Create';
  return after ? 'Update' : 'Delete';
}

/** A password is in clear before a write, so no hook is shown a field that holds one. */
function shown(resource: Resource, record: JsonObject | undefined): JsonObject | undefined {
  const hidden = passwordFields(resource);
  const fields = [...resource.fields.values()].filter((field) => !hidden.includes(field) && !isBookkeeping(field));
  return record && structuredCopy(Object.fromEntries(fields.map(({ name }) => [name, record[name] ?? null])));
}

const structuredCopy = (record: JsonObject): JsonObject => objectOf(parseJson(stringifyJson(record)));

export function writeHooksOf(hooks: ReadonlyMap<string, ReadonlyMap<string, Code>>, project: Project): WriteHooks {
  const { store } = project;

  async function run(when: 'before' | 'after', session: Session, change: Change): Promise<unknown> {
    const { resource, before, after, by } = change;
    const name = when + eventOf(change);
    const hook = hooks.get(resource.name)?.get(name);
    if (!hook) return undefined;

    const level = (depth.getStore() ?? 0) + 1;
    if (level > LIMITS.hookDepth)
      throw new Error(`The hook ${resource.name}.${name} is part of a chain of writes that does not end`);

    const { subject, roles = [], scopes = [], claims = {} } = by ?? {};
    const caller = by && subject !== undefined ? { subject, roles, scopes, claims, id: idOf(by, store) } : undefined;
    const given = { record: shown(resource, after ?? before), old: after && shown(resource, before), caller };
    const work = Object.assign(new Work(project, session, { hook: `${resource.name}.${name}` }), given);
    return depth.run(level, () => Work.run(work, () => Promise.resolve(hook(work))));
  }

  return {
    has: ({ name }) => hooks.has(name),
    after: async (session, change) => void (await run('after', session, change)),

    async before(session, change) {
      const { resource, before, after } = change;
      const result = await run('before', session, change);
      if (!after || !isObject(result)) return {};

      const known = shown(resource, after) ?? {};
      const changes = entriesOf(toJson(result)).filter(([name, value]) => !sameJson(value, known[name]));
      const [barred] = changes.find(([name]) => !(name in known) || (before && name === resource.key.field.name)) ?? [];
      if (barred !== undefined) throw new Error(`A hook cannot set ${resource.name}.${barred}`);
      return checkedOrRefused(store, resource, Object.fromEntries(changes));
    },
  };
}
