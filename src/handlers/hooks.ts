import type { Authority } from '../auth/authenticate.js';
import { errorText, UserError } from '../errors.js';
import type { Job } from '../jobs/worker.js';
import { isObject, textsOf, toJson } from '../values/json.js';
import type { Code, ProjectCode } from './load.js';
import { Work, type Project } from './work.js';

/*
 * What a handlers module exports besides its handlers, in the form in which the engine calls it.
 */

export async function servicesOf({ services }: ProjectCode, context: object): Promise<unknown> {
  try {
    return await services?.(context);
  } catch (error) {
    throw new UserError(`The handlers' services cannot be started: ${errorText(error)}`, { cause: error });
  }
}

export function verifierOf(verify: Code, project: Project): Authority['verify'] {
  return async (credential) => {
    const work = new Work(project, project.store.database, {});
    const found = await Work.run(work, () => Promise.resolve(verify(credential, work)));
    if (!isObject(found) || (typeof found.subject !== 'string' && typeof found.subject !== 'number')) return undefined;
    const claims = isObject(found.claims) ? found.claims : {};
    return {
      subject: String(found.subject),
      roles: textsOf(toJson(found.roles)),
      scopes: textsOf(toJson(found.scopes)),
      claims,
    };
  };
}

export function jobRunner({ jobs }: ProjectCode, project: Project): (job: Job) => Promise<void> {
  return ({ name, payload, attempt, session }) => {
    const work = Object.assign(new Work(project, session, { job: name }), { attempt });
    return Work.run(work, async () => void (await jobs.get(name)?.(payload, work)));
  };
}
