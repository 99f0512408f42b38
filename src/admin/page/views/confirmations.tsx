import type { ComponentChildren, VNode } from 'preact';
import { listInWords } from '../../../values/text.js';
import type { Dependent } from '../../description.js';
import { useAdmin, useLoading, useTask } from '../admin.js';
import { collectionsUnder, KnownRecords } from '../api/known-records.js';
import { isListed } from '../api/paths.js';
import { NO_QUERY, planQuery } from '../api/query.js';
import { deleteRecord, type Opened } from '../api/records.js';
import { countOf, titleOf } from '../values/display.js';
import { Dialog, RefusalAlert } from './controls.js';

interface ConfirmationProps {
  readonly title: string;
  readonly verb: string;
  readonly onConfirm: () => Promise<void> | void;
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

export function Confirmation({ title, verb, onConfirm, onClose, children }: ConfirmationProps): VNode {
  const task = useTask();
  const isStale = task.refusal?.isStale;
  return (
    <Dialog as="box" title={title} onClose={onClose}>
      <div class="dialog-body">
        {children}
        <RefusalAlert
          refusal={task.refusal}
          message={isStale ? 'Someone else has changed it since you opened it. Open it again to see how.' : undefined}
        />
      </div>
      <footer>
        <button type="button" class="button quiet" data-first onClick={onClose}>
          Cancel
        </button>
        <button
          type="button"
          class="button danger"
          aria-busy={task.isBusy}
          onClick={() => task.run(async () => onConfirm())}
        >
          {verb}
        </button>
      </footer>
    </Dialog>
  );
}

const CONSEQUENCES: readonly [Dependent['onDelete'], (those: string) => string][] = [
  ['cascade', (those) => `This also deletes its ${those}.`],
  ['set-null', (those) => `Its ${those} will no longer refer to it.`],
  ['restrict', (those) => `It cannot be deleted while it has ${those}.`],
];

export function DeleteDialog(props: { opened: Opened; onDeleted: () => void; onClose: () => void }): VNode {
  const { client } = useAdmin();
  const { opened } = props;
  const resource = client.resource(opened.resource);
  const { dependents } = resource;
  const countFor = async ({ resource: name, field }: Dependent): Promise<number | undefined> => {
    const collection = collectionsUnder(client, resource.name).find(
      (one) => one.resource === name && field !== undefined && one.parent?.field === field,
    );
    // A list that is filtered by default does not count them all.
    if (!collection || !isListed(collection) || planQuery(collection, NO_QUERY).asked.length > 0) return undefined;
    const found = await new KnownRecords(client)
      .find({ collection, parent: opened }, NO_QUERY, 1)
      .catch(() => undefined);
    return found?.total;
  };
  const { value: counts } = useLoading(() => Promise.all(dependents.map(countFor)), []);
  // A count of none is not said: there may be records that this caller cannot see.
  const inWords = (dependent: Dependent): string => {
    const count = counts?.[dependents.indexOf(dependent)];
    const other = client.resource(dependent.resource);
    return count ? countOf(count, other) : other.plural;
  };
  const remove = (): Promise<void> => deleteRecord(client, opened).then(props.onDeleted);
  return (
    <Confirmation
      title={`Delete “${titleOf(resource, opened.values)}”?`}
      verb="Delete"
      onConfirm={remove}
      onClose={props.onClose}
    >
      {CONSEQUENCES.map(([onDelete, say]) => {
        const those = new Set(dependents.filter((one) => one.onDelete === onDelete).map(inWords));
        return (
          those.size > 0 && (
            <p class={onDelete === 'cascade' ? 'alert warning' : undefined}>{say(listInWords([...those]))}</p>
          )
        );
      })}
      <p>You cannot undo this here.</p>
    </Confirmation>
  );
}
