import { mutations } from '../samples.js';
import { faultsOf, flat } from '../schema.js';
import { expectStatus, insist } from '../verdicts.js';

/** Changed bodies that are sent to one operation. */
const MUTATIONS = 24;
const ODD_TEXTS = ['-1', '1e99', "' or 1=1", '%', 'é\u0000'];

/** An operation that is not served must say so, and change nothing. */
export async function absent(world, operation) {
  const request = await world.request({ ...operation, claim: { parameters: [] } });
  const before = await world.snapshot();
  const answer = await world.client.send(operation, request);
  expectStatus(answer, 501);
  insist(before === (await world.snapshot()), `${answer.request} changed the database`);
}

/** What the contract forbids is refused and changes nothing. The client checks that nothing is a 500 or undeclared. */
export async function refusals(world, operation, resource) {
  const { action, parameters } = operation.claim;
  const record = action === 'create' ? undefined : await world.make(resource, { under: operation });
  const valid = await world.request(operation, { record });
  const refused = async (change, ...statuses) => {
    const before = JSON.stringify(await world.stored(resource));
    const answer = await world.client.send(operation, { ...valid, ...change });
    expectStatus(answer, ...statuses);
    insist(
      before === JSON.stringify(await world.stored(resource)),
      `${answer.request} was refused, and changed a record`,
    );
  };
  const isSecured = operation.security.length > 0 && operation.security.every((one) => Object.keys(one).length > 0);
  if (isSecured) await refused({ isAnonymous: true }, 401);
  for (const { name, schema } of operation.parameters.filter((one) => one.in === 'query')) {
    const withValue = (value) => ({ query: { ...valid.query, [name]: value } });
    if (parameters.some((one) => one.name === name && one.use === 'unsupported'))
      await refused(withValue(world.samples.value(schema)), 501, '4xx');
    else if (/^(integer|number|boolean)$/.test(flat(schema).types.join())) await refused(withValue('many'), 400, 422);
    for (const text of action === 'list' ? ODD_TEXTS : [])
      await world.client.send(operation, { ...valid, ...withValue(text) });
  }
  for (const name of Object.keys(valid.path))
    for (const text of ODD_TEXTS.slice(1))
      await world.client.send(operation, { ...valid, path: { ...valid.path, [name]: text } });
  if (!/json/.test(operation.body?.mediaType)) return;
  await refused({ raw: '{"cut": ' }, 400, 422);
  const all = [...mutations(valid.body)];
  for (const body of all.filter((_, i) => i % Math.ceil(all.length / MUTATIONS) === 0)) {
    // In a patch, null clears a field.
    const faults = faultsOf(body, operation.body.schema, 'request').filter(
      (fault) => action !== 'update' || !/\..* is null$/.test(fault),
    );
    if (faults.length > 0) await refused({ body }, 400, 422);
    else await world.client.send(operation, { ...valid, body });
  }
}
