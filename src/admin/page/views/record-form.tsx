import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { objectOf, sameJson, valueAt, type JsonObject } from '../../../values/json.js';
import type { Body } from '../../description.js';
import type { Task } from '../admin.js';
import type { Files } from '../api/bodies.js';
import { inputKey, placeProblems } from '../api/problems.js';
import { Members } from '../inputs/field.js';
import { FormContext } from '../inputs/form.js';
import { changedNames } from '../values/drafts.js';
import { Confirmation } from './confirmations.js';
import { Dialog, RefusalAlert } from './controls.js';

export interface Edits {
  readonly draft: JsonObject;
  readonly files: Files;
}

export const unedited = (draft: JsonObject): Edits => ({ draft, files: new Map() });

export const isChanged = ({ draft, files }: Edits, base: JsonObject): boolean =>
  files.size > 0 || changedNames(base, draft).length > 0;

interface FieldsProps {
  readonly body: Body;
  readonly edits: Edits;
  readonly onEdits: (edits: Edits) => void;
  readonly task: Task;
  readonly isSignIn?: boolean;
}

/** The inputs of a request body, each with what the service has said of it. */
export function BodyFields({ body, edits, onEdits, task: { refusal }, isSignIn = false }: FieldsProps): VNode {
  const ref = useRef<HTMLDivElement>(null);
  const refused = useMemo(() => edits.draft, [refusal]);
  const { beside, general } = placeProblems(refusal?.problems ?? [], body, refused);
  const problemAt = (path: readonly (string | number)[]): string | undefined =>
    sameJson(valueAt(refused, path), valueAt(edits.draft, path)) ? beside.get(inputKey(path)) : undefined;
  useEffect(() => {
    const first = ref.current?.querySelector<HTMLElement>('[role=alert], [aria-invalid=true]');
    if (refusal) first?.focus();
  }, [refusal]);
  const setFile = (name: string, file: File | null | undefined): void => {
    const files = new Map(edits.files);
    if (file === undefined) files.delete(name);
    else files.set(name, file);
    onEdits({ ...edits, files });
  };
  return (
    <div class="fields" ref={ref}>
      {general.length > 0 && <RefusalAlert refusal={refusal} message={general.join('; ')} isSignIn={isSignIn} />}
      <FormContext.Provider value={{ problemAt, files: edits.files, setFile, isSignIn }}>
        <Members
          shape={body.shape}
          path={[]}
          value={edits.draft}
          onChange={(value) => onEdits({ ...edits, draft: objectOf(value) })}
        />
      </FormContext.Provider>
    </div>
  );
}

interface PanelProps {
  readonly title: string;
  readonly above?: string;
  readonly hasChanges: boolean;
  readonly onSubmit: () => void;
  readonly onClose: () => void;
  /** `leave` does something that closes the panel, after asking if that would lose changes. */
  readonly children: (leave: (then?: () => void) => void) => ComponentChildren;
}

/** A panel with a form, which does not let unsaved changes go without asking. */
export function FormPanel({ title, above, hasChanges, onSubmit, onClose, children }: PanelProps): VNode {
  const [leaving, setLeaving] = useState<{ go: () => void }>();
  useEffect(() => {
    const hold = (event: Event): void => event.preventDefault();
    if (hasChanges) addEventListener('beforeunload', hold);
    return () => removeEventListener('beforeunload', hold);
  }, [hasChanges]);
  const leave = (then?: () => void): void => {
    const go = (): void => {
      onClose();
      then?.();
    };
    if (hasChanges) setLeaving({ go });
    else go();
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    onSubmit();
  };
  return (
    <>
      <Dialog as="panel" title={title} above={above} onClose={() => leave()}>
        <form
          onSubmit={submit}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
            event.preventDefault();
            event.currentTarget.requestSubmit();
          }}
        >
          {children(leave)}
        </form>
      </Dialog>
      {leaving && (
        <Confirmation
          title="Discard your changes?"
          verb="Discard"
          onConfirm={leaving.go}
          onClose={() => setLeaving(undefined)}
        >
          <p>They have not been saved.</p>
        </Confirmation>
      )}
    </>
  );
}
