import { ArrowRight, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { own, type JsonObject } from '../../../values/json.js';
import { capitalised } from '../../../values/text.js';
import type { Member } from '../../description.js';
import { hrefOf, parseAddress } from '../address.js';
import { useAdmin, useTask } from '../admin.js';
import { Refusal } from '../api/client.js';
import { changedElsewhere, collectionsUnder, stepsTo } from '../api/known-records.js';
import { routeFor, type Located } from '../api/paths.js';
import { changeFile, readRecord, updateRecord, type Opened } from '../api/records.js';
import { titleOf } from '../values/display.js';
import { changedNames, objectShape, rebased } from '../values/drafts.js';
import { Attachments } from './attachments.js';
import { DeleteDialog } from './confirmations.js';
import { Conflict } from './conflict.js';
import { RefusalAlert } from './controls.js';
import { BodyFields, FormPanel, isChanged, unedited, type Edits } from './record-form.js';
import { Value } from './value.js';

export function RecordPanel({ located, onClose }: { located: Located; onClose: () => void }): VNode {
  const { client, refresh, notify } = useAdmin();
  const resource = client.resource(located.resource);
  const [opened, setOpened] = useState<Opened>();
  const [edits, setEdits] = useState(unedited({}));
  const [theirs, setTheirs] = useState<Opened>();
  const [isDeleting, setDeleting] = useState(false);
  const [reading, saving] = [useTask(), useTask()];
  const start = (record: Opened, from: Edits = unedited(record.values)): void => {
    setOpened(record);
    setEdits(from);
    setTheirs(undefined);
  };
  // Signing in tries again, but never replaces a form that is being filled in.
  useEffect(() => void (opened ?? reading.run(() => readRecord(client, located).then(start))), [client]);

  const body = opened && routeFor(resource.edit, opened)?.body;
  const inputs = (body && objectShape(body.shape, edits.draft).members?.filter(({ isFixed }) => !isFixed)) ?? [];
  const hasInput = (name: string): boolean => inputs.some((input) => input.name === name);
  const hasChanges = opened !== undefined && isChanged(edits, opened.values);
  const done = (what: string): void => {
    notify(`${capitalised(resource.singular)} ${what}`);
    refresh();
    onClose();
  };
  const save = async (base: Opened): Promise<void> => {
    const newer = await changedElsewhere(client, base, hasInput);
    if (newer) return setTheirs(newer);
    let saved = base;
    try {
      if (changedNames(base.values, edits.draft).length > 0 || [...edits.files.keys()].some(hasInput)) {
        saved = await updateRecord(client, saved, edits.draft, edits.files);
        refresh();
      }
      for (const [name, file] of edits.files)
        if (!file || !hasInput(name)) saved = await changeFile(client, saved, name, file);
      done('saved');
    } catch (thrown) {
      // The fields may have been saved though a file was refused.
      setOpened(saved);
      if (!Refusal.from(thrown).isStale) throw thrown;
      setTheirs(await readRecord(client, saved));
    }
  };
  const steps = opened && stepsTo(client, opened);
  const deleted = (): void => {
    const isInside = steps?.every((step, index) => parseAddress(location.hash).steps[index] === step);
    if (steps && isInside) location.hash = hrefOf({ steps: steps.slice(0, -1) });
    done('deleted');
  };
  const related = steps ? collectionsUnder(client, resource.name) : [];
  const isShownApart = ({ name }: Member): boolean =>
    hasInput(name) || resource.attachments.some((one) => one.name === name);
  return (
    <>
      <FormPanel
        title={titleOf(resource, (opened ?? located).values)}
        above={capitalised(resource.singular)}
        hasChanges={hasChanges}
        onSubmit={() => opened && hasChanges && saving.run(() => save(opened))}
        onClose={onClose}
      >
        {(leave) => (
          <>
            <div class="dialog-body" aria-busy={reading.isBusy}>
              <RefusalAlert refusal={reading.refusal ?? (body ? undefined : saving.refusal)} />
              {opened && theirs && (
                <Conflict
                  resource={resource}
                  base={opened.values}
                  mine={edits.draft}
                  theirs={theirs.values}
                  onKeep={() => start(theirs, { ...edits, draft: rebased(opened.values, edits.draft, theirs.values) })}
                  onDiscard={() => {
                    start(theirs);
                    refresh();
                  }}
                />
              )}
              {steps && related.length > 0 && (
                <nav class="related" aria-label="Related records">
                  {related.map(({ slug, label }) => (
                    <button
                      key={slug}
                      type="button"
                      class="button"
                      onClick={() => leave(() => (location.hash = hrefOf({ steps: [...steps, slug] })))}
                    >
                      {label}
                      <ArrowRight size={15} />
                    </button>
                  ))}
                </nav>
              )}
              {body && <BodyFields body={body} edits={edits} onEdits={setEdits} task={saving} />}
              {opened && <Attachments opened={opened} hasInput={hasInput} edits={edits} onEdits={setEdits} />}
              {opened && (
                <Details members={resource.members.filter((one) => !isShownApart(one))} values={opened.values} />
              )}
            </div>
            <footer>
              {opened && routeFor(resource.remove, opened) && (
                <button type="button" class="button quiet delete" onClick={() => setDeleting(true)}>
                  <Trash2 size={16} />
                  Delete
                </button>
              )}
              <button type="button" class="button quiet" onClick={() => leave()}>
                Cancel
              </button>
              {(body ?? hasChanges) && (
                <button class="button primary" disabled={!hasChanges || theirs !== undefined} aria-busy={saving.isBusy}>
                  Save changes
                </button>
              )}
            </footer>
          </>
        )}
      </FormPanel>
      {opened && isDeleting && <DeleteDialog opened={opened} onDeleted={deleted} onClose={() => setDeleting(false)} />}
    </>
  );
}

/** What the record has besides the fields of its form. */
function Details({ members, values }: { members: readonly Member[]; values: JsonObject }): VNode | null {
  if (members.length === 0) return null;
  return (
    <dl class="details">
      {members.map(({ name, label, shape }) => (
        <div key={name}>
          <dt>{label}</dt>
          <dd>
            <Value shape={shape} value={own(values, name)} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
