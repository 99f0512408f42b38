import { Paperclip } from 'lucide-preact';
import type { VNode } from 'preact';
import { isAbsent, isObject, own, scalarText, textOf, type Json } from '../../../values/json.js';
import type { Shape } from '../../description.js';
import { useAdmin, useLoading } from '../admin.js';
import type { Located } from '../api/paths.js';
import { indentedJson, localTime, shortKey, textsIn, titleOf, withDecimals } from '../values/display.js';

const CHIPS_IN_CELL = 3;
const TEXT_IN_CELL = 200;

interface Props {
  readonly shape: Shape;
  readonly value: Json | undefined;
  /** It is in a table, and has one line. */
  readonly isBrief?: boolean;
}

/** A value, to be read and not changed. */
export function Value({ shape, value, isBrief = false }: Props): VNode {
  if (isAbsent(value) || (Array.isArray(value) && value.length === 0)) return <span class="absent">—</span>;
  if (Array.isArray(value)) {
    const items = shape.items ?? { kind: 'json' };
    const isNested = !items.reference && value.some((item) => typeof item === 'object');
    if (isNested && !isBrief) return <pre>{indentedJson(value)}</pre>;
    if (isNested) return <span class="chip">{value.length === 1 ? '1 item' : `${value.length} items`}</span>;
    const shown = isBrief ? value.slice(0, CHIPS_IN_CELL) : value;
    return (
      <span class="chips">
        {shown.map((item) =>
          items.reference ? (
            <Value shape={items} value={item} isBrief={isBrief} />
          ) : (
            <span class="chip">{scalarText(item)}</span>
          ),
        )}
        {value.length > shown.length && <span class="absent">+{value.length - shown.length}</span>}
      </span>
    );
  }
  if (shape.reference !== undefined) return <Reference resource={shape.reference} value={value} isLink={isBrief} />;
  if (shape.kind === 'file') {
    return (
      <span class="chip">
        <Paperclip size={12} />
        {fileNameOf(value)}
      </span>
    );
  }
  if (isObject(value))
    return isBrief ? <>{textsIn(value).join(', ').slice(0, TEXT_IN_CELL)}</> : <pre>{indentedJson(value)}</pre>;
  if (typeof value === 'boolean') return <span class={value ? 'chip yes' : 'chip'}>{value ? 'Yes' : 'No'}</span>;
  const text = withDecimals(scalarText(value), shape.decimals);
  if (shape.kind === 'choice') {
    const place = shape.choices?.findIndex((choice) => scalarText(choice) === text) ?? 0;
    return (
      <span class="chip choice" style={{ '--hue': (250 + place * 137) % 360 }}>
        {text}
      </span>
    );
  }
  const local = shape.kind === 'datetime' ? localTime(text) : undefined;
  if (local !== undefined) {
    return (
      <time dateTime={text} title={text}>
        {local.slice(0, 10)} <span class="absent">{local.slice(11, isBrief ? 16 : 19)}</span>
      </time>
    );
  }
  if (shortKey(text) !== text) return <code title={text}>{isBrief ? shortKey(text) : text}</code>;
  if (/^https?:\/\/\S+$/i.test(text)) {
    return (
      <a href={text} target="_blank" rel="noreferrer" tabIndex={isBrief ? -1 : undefined}>
        {text}
      </a>
    );
  }
  return <>{isBrief ? text.slice(0, TEXT_IN_CELL) : text}</>;
}

export const fileNameOf = (value: Json): string =>
  textOf(isObject(value) ? value.name : value)?.replace(/^.*\//, '') ?? 'File';

/** The record that a reference means. Until it has been read, or if it may not be, only its key is known. */
export function useReferred(name: string, value: Json | undefined): Located | undefined {
  const { client, known } = useAdmin();
  const { key } = client.resource(name);
  const wanted = isObject(value) || isAbsent(value) ? undefined : value;
  const { value: found } = useLoading(
    () => (wanted === undefined ? Promise.resolve(undefined) : known.record(name, key, wanted)),
    [known, scalarText(wanted)],
  );
  if (isAbsent(value)) return undefined;
  if (isObject(value)) return { resource: name, values: value };
  const isIt = found && scalarText(own(found.values, key)) === scalarText(value);
  return isIt ? found : { resource: name, values: { [key]: value } };
}

function Reference({ resource, value, isLink }: { resource: string; value: Json; isLink: boolean }): VNode {
  const { client, open } = useAdmin();
  const located = useReferred(resource, value);
  const title = titleOf(client.resource(resource), located?.values ?? {});
  if (!isLink || !located) return <span class="chip">{title}</span>;
  return (
    <button type="button" class="chip reference" tabIndex={-1} onClick={() => open(located)}>
      {title}
    </button>
  );
}
