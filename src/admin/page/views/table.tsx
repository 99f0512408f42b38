import {
  ArrowDown,
  ArrowUp,
  Braces,
  Calendar,
  ChevronRight,
  CircleDot,
  Clock,
  Hash,
  KeyRound,
  Link2,
  List,
  Paperclip,
  ToggleLeft,
  Type,
  type LucideIcon,
} from 'lucide-preact';
import type { VNode } from 'preact';
import { own, scalarText, type JsonObject } from '../../../values/json.js';
import type { InputKind, Member, Resource } from '../../description.js';
import { useAdmin } from '../admin.js';
import { onShelf, type Shelf } from '../api/paths.js';
import type { Query } from '../api/query.js';
import { titleOf } from '../values/display.js';
import { UnlinkButton } from './links.js';
import { Value } from './value.js';

interface Props {
  readonly shelf: Shelf;
  readonly records: readonly JsonObject[];
  readonly sort: Query['sort'];
  readonly onSort: (sort: Query['sort']) => void;
  readonly onChoose: (record: JsonObject) => void;
}

const ICONS: Record<InputKind, LucideIcon> = {
  text: Type,
  password: Type,
  number: Hash,
  boolean: ToggleLeft,
  choice: CircleDot,
  date: Calendar,
  datetime: Calendar,
  time: Clock,
  file: Paperclip,
  object: Braces,
  list: List,
  union: Braces,
  json: Braces,
};

/** The key, then the name, and the server's own timestamps last, wherever the schema's mixins put them. */
function inOrder(columns: readonly Member[], { key, titleFields }: Resource): Member[] {
  const rank = ({ name, isStamp }: Member): number => {
    if (name === key) return 0;
    if (titleFields.includes(name)) return 1;
    return isStamp ? 3 : 2;
  };
  return columns.toSorted((a, b) => rank(a) - rank(b));
}

/** The icon in a column's heading: how it is sorted, or else what it holds. */
function markOf({ name, shape }: Member, { key }: Resource, order: string | undefined): LucideIcon {
  if (order) return order === 'descending' ? ArrowDown : ArrowUp;
  if (name === key) return KeyRound;
  return shape.reference ? Link2 : ICONS[shape.kind];
}

/** Up and down move between the rows. */
function moveFocus(event: KeyboardEvent): void {
  const row = event.target instanceof Element ? event.target.closest('tr') : null;
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next || (event.target instanceof Element && event.target.closest('dialog'))) return;
  event.preventDefault();
  next.querySelector<HTMLElement>('.row-end > :last-child')?.focus();
}

export function Table({ shelf, records, sort, onSort, onChoose }: Props): VNode {
  const resource = useAdmin().client.resource(shelf.collection.resource);
  const columns = inOrder(shelf.collection.columns, resource);
  const { unlink } = shelf.collection;
  const classOf = ({ name, shape }: Member): string | undefined => {
    if (resource.titleFields.includes(name)) return 'title';
    if (name === resource.key) return 'key';
    return shape.kind === 'number' && !shape.reference ? 'number' : undefined;
  };
  const click = (event: MouseEvent, record: JsonObject): void => {
    const isOnControl = event.target instanceof Element && event.target.closest('a, button, dialog');
    if (!isOnControl && !getSelection()?.toString()) onChoose(record);
  };
  return (
    <div class="table-frame">
      <table aria-label={shelf.collection.label}>
        <thead>
          <tr>
            {columns.map((column) => {
              const sorted = sort?.field === column.name ? sort : undefined;
              const order = sorted && (sorted.descending ? 'descending' : 'ascending');
              const next = sorted?.descending ? undefined : { field: column.name, descending: sorted !== undefined };
              const Mark = markOf(column, resource, order);
              return (
                <th key={column.name} scope="col" class={classOf(column)} aria-sort={order}>
                  <button title={column.shape.description} onClick={() => onSort(next)}>
                    <Mark size={13} />
                    {column.label}
                  </button>
                </th>
              );
            })}
            <td class="row-end" />
          </tr>
        </thead>
        <tbody onKeyDown={moveFocus}>
          {records.map((record, index) => (
            <tr key={scalarText(own(record, resource.key) ?? index)} onClick={(event) => click(event, record)}>
              {columns.map((column) => (
                <td key={column.name} class={classOf(column)} data-label={column.label}>
                  <div>
                    <Value shape={column.shape} value={own(record, column.name)} isBrief />
                  </div>
                </td>
              ))}
              <td class="row-end">
                {unlink && <UnlinkButton route={unlink} located={onShelf(shelf, record)} />}
                <button
                  class="icon-button"
                  aria-label={`Open ${titleOf(resource, record)}`}
                  onClick={() => onChoose(record)}
                >
                  <ChevronRight size={17} />
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
