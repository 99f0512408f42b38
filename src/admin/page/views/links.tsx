import { Unlink } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isObject, type Json } from '../../../values/json.js';
import type { ApiOperation } from '../../description.js';
import { useAdmin, useTask } from '../admin.js';
import { onShelf, type Located, type Shelf } from '../api/paths.js';
import { Field } from '../inputs/field.js';
import { titleOf } from '../values/display.js';
import { Confirmation } from './confirmations.js';
import { Dialog, IconButton, RefusalAlert } from './controls.js';

/*
 * Joining and parting two records that exist by themselves.
 */

export function LinkDialog({
  shelf,
  route,
  onClose,
}: {
  shelf: Shelf;
  route: ApiOperation;
  onClose: () => void;
}): VNode {
  const { client, known, refresh, notify } = useAdmin();
  const resource = client.resource(shelf.collection.resource);
  const [chosen, setChosen] = useState<Json>();
  const task = useTask();
  const shape = known.listOf(resource.name)
    ? ({ kind: 'object', reference: resource.name } as const)
    : resource.handle.shape;
  const submit = (event: Event): void => {
    event.preventDefault();
    task.run(async () => {
      const values = isObject(chosen) ? chosen : { [resource.handle.name]: chosen };
      await client.send(route, { located: onShelf(shelf, values) });
      notify(`Added ${titleOf(resource, values)}`);
      refresh();
      onClose();
    });
  };
  return (
    <Dialog as="box" title={`Add ${resource.singular}`} onClose={onClose}>
      <form onSubmit={submit}>
        <div class="dialog-body fields">
          <RefusalAlert refusal={task.refusal} />
          <Field label={`Which ${resource.singular}`} shape={shape} value={chosen} onChange={setChosen} />
        </div>
        <footer>
          <button type="button" class="button quiet" onClick={onClose}>
            Cancel
          </button>
          <button class="button primary" disabled={chosen === undefined} aria-busy={task.isBusy}>
            Add
          </button>
        </footer>
      </form>
    </Dialog>
  );
}

export function UnlinkButton({ route, located }: { route: ApiOperation; located: Located }): VNode {
  const { client, refresh, notify } = useAdmin();
  const [isAsking, setAsking] = useState(false);
  const resource = client.resource(located.resource);
  const title = titleOf(resource, located.values);
  const unlink = async (): Promise<void> => {
    await client.send(route, { located });
    notify(`Removed ${title}`);
    setAsking(false);
    refresh();
  };
  return (
    <>
      <IconButton icon={Unlink} label={`Remove ${title}`} onClick={() => setAsking(true)} />
      {isAsking && (
        <Confirmation title={`Remove “${title}”?`} verb="Remove" onConfirm={unlink} onClose={() => setAsking(false)}>
          <p>The {resource.singular} leaves this list, and is not deleted.</p>
        </Confirmation>
      )}
    </>
  );
}
