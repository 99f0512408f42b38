import { Download, Paperclip, Trash2, Undo2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useId } from 'preact/hooks';
import { isAbsent, own } from '../../../values/json.js';
import type { Attachment } from '../../description.js';
import { useAdmin, useLoading, useTask } from '../admin.js';
import { routeFor } from '../api/paths.js';
import type { Opened } from '../api/records.js';
import { saveFile } from '../download.js';
import { IconButton, RefusalAlert } from './controls.js';
import type { Edits } from './record-form.js';
import { fileNameOf } from './value.js';

/** An SVG is left out: opened in a tab of its own, it would be a page of this origin. */
const PICTURE = /^image\/(png|jpeg|gif|webp|avif)/;
const PREVIEW_BYTES = 5 * 1024 * 1024;

interface Props {
  readonly opened: Opened;
  /** Whether the record's own form already takes this file. */
  readonly hasInput: (name: string) => boolean;
  readonly edits: Edits;
  readonly onEdits: (edits: Edits) => void;
}

/** The files of a record that have operations of their own. A change waits for the form to be saved. */
export function Attachments(props: Props): VNode {
  const { attachments } = useAdmin().client.resource(props.opened.resource);
  return (
    <>
      {attachments.map((attachment) => (
        <AttachedFile key={attachment.name} attachment={attachment} {...props} />
      ))}
    </>
  );
}

function nameIn(response: Response): string | undefined {
  const disposition = response.headers.get('Content-Disposition') ?? '';
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  return encoded ? decodeURIComponent(encoded) : /filename="([^"]+)"/.exec(disposition)?.[1];
}

function AttachedFile({ attachment, opened, hasInput, edits, onEdits }: Props & { attachment: Attachment }): VNode {
  const { client } = useAdmin();
  const { name, label } = attachment;
  const id = useId();
  const saving = useTask();
  const download = routeFor(attachment.download, opened);
  // A record need not show that it has a file, so the only way to know is to ask for it.
  const { value: stored } = useLoading(async () => {
    if (!download) return undefined;
    const response = await client.fetch(download, { located: opened });
    const isSmall = Number(response.headers.get('Content-Length')) <= PREVIEW_BYTES;
    const isPicture = isSmall && PICTURE.test(response.headers.get('Content-Type') ?? '');
    if (!isPicture) await response.body?.cancel();
    return {
      name: nameIn(response) ?? name,
      picture: isPicture ? URL.createObjectURL(await response.blob()) : undefined,
    };
  }, [opened]);
  useEffect(() => () => URL.revokeObjectURL(stored?.picture ?? ''), [stored]);

  const shown = own(opened.values, name);
  const fileName = stored?.name ?? (isAbsent(shown) ? undefined : fileNameOf(shown));
  const isRemoved = edits.files.get(name) === null;
  const change = (file: File | null | undefined): void => {
    const others = [...edits.files].filter(([other]) => other !== name);
    onEdits({ ...edits, files: new Map(file === undefined ? others : [...others, [name, file]]) });
  };
  const save = async (): Promise<void> => {
    if (download) saveFile(await (await client.fetch(download, { located: opened })).blob(), fileName ?? name);
  };
  const takesUpload = !hasInput(name) && routeFor(attachment.upload, opened);
  return (
    <div class="field">
      <label for={id}>{takesUpload ? label : `Stored ${label.toLowerCase()}`}</label>
      {fileName === undefined ? (
        !takesUpload && <span class="absent">None</span>
      ) : (
        <div class="attached">
          {stored?.picture ? <img src={stored.picture} alt="" /> : <Paperclip size={18} />}
          {isRemoved ? <del>{fileName}</del> : <span>{fileName}</span>}
          {download && <IconButton icon={Download} label={`Download ${fileName}`} onClick={() => saving.run(save)} />}
          {routeFor(attachment.remove, opened) && (
            <IconButton
              icon={isRemoved ? Undo2 : Trash2}
              label={`${isRemoved ? 'Keep' : 'Remove'} ${fileName}`}
              onClick={() => change(isRemoved ? undefined : null)}
            />
          )}
        </div>
      )}
      {takesUpload && <input id={id} type="file" onChange={(event) => change(event.currentTarget.files?.[0])} />}
      <RefusalAlert refusal={saving.refusal} />
    </div>
  );
}
