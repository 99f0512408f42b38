import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { capitalised } from '../../../values/text.js';
import type { ApiOperation } from '../../description.js';
import { useAdmin, useTask } from '../admin.js';
import { isListed, type Shelf } from '../api/paths.js';
import { createRecord, newDraft } from '../api/records.js';
import { titleOf } from '../values/display.js';
import { RefusalAlert } from './controls.js';
import { BodyFields, FormPanel, isChanged, unedited } from './record-form.js';

export function NewRecordPanel({
  shelf,
  route,
  onClose,
}: {
  shelf: Shelf;
  route: ApiOperation;
  onClose: () => void;
}): VNode {
  const { client, refresh, notify, open } = useAdmin();
  const resource = client.resource(shelf.collection.resource);
  const [blank] = useState(() => newDraft(client, shelf, route));
  const [edits, setEdits] = useState(unedited(blank));
  const task = useTask();
  const create = async (): Promise<void> => {
    const created = await createRecord(client, shelf, route, edits.draft, edits.files);
    notify(`${capitalised(resource.singular)} created`);
    refresh();
    onClose();
    // With no table to find it in, this is the only time that its key is shown.
    if (!isListed(shelf.collection)) open(created);
  };
  const { parent } = shelf;
  return (
    <FormPanel
      title={`New ${resource.singular}`}
      above={parent && titleOf(client.resource(parent.resource), parent.values)}
      hasChanges={isChanged(edits, blank)}
      onSubmit={() => task.run(create)}
      onClose={onClose}
    >
      {(leave) => (
        <>
          <div class="dialog-body">
            {route.body ? (
              <BodyFields body={route.body} edits={edits} onEdits={setEdits} task={task} />
            ) : (
              <RefusalAlert refusal={task.refusal} />
            )}
          </div>
          <footer>
            <button type="button" class="button quiet" onClick={() => leave()}>
              Cancel
            </button>
            <button class="button primary" aria-busy={task.isBusy}>
              Create
            </button>
          </footer>
        </>
      )}
    </FormPanel>
  );
}
