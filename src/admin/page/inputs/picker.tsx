import { Search, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { isAbsent, own, scalarText, type JsonObject } from '../../../values/json.js';
import type { Collection } from '../../description.js';
import { useAdmin, useLoading, useSettled } from '../admin.js';
import { NO_QUERY } from '../api/query.js';
import { IconButton } from '../views/controls.js';
import { useReferred } from '../views/value.js';
import { shortKey, titleOf } from '../values/display.js';
import { fromText } from '../values/drafts.js';
import type { InputProps } from './form.js';

const MOST_OPTIONS = 30;

/** Chooses a record by searching its list. The value is its key, or, for an object, the record. */
export function Picker({
  collection,
  shape,
  value,
  onChange,
  control,
  blank,
}: InputProps & { collection: Collection }): VNode {
  const { client, known } = useAdmin();
  const resource = client.resource(collection.resource);
  const current = useReferred(resource.name, value);
  const [typed, setTyped] = useState<string>();
  const [active, setActive] = useState(0);
  const isOpen = typed !== undefined;
  const search = useSettled(typed ?? '');
  const { value: found, refusal } = useLoading(
    async (isWanted) => {
      if (!isOpen) return undefined;
      const { records } = await known.find({ collection }, { ...NO_QUERY, search }, MOST_OPTIONS, isWanted);
      return { search, records: records.slice(0, MOST_OPTIONS) };
    },
    [known, isOpen, search],
  );
  // A record that the list does not find may still exist, so what was typed can be taken as a key.
  const key = fromText(resource.handle.shape, search.trim());
  const mayBeKey = search.trim() !== '' && (resource.handle.shape.kind !== 'number' || typeof key !== 'string');
  const isUnfound = refusal !== undefined || (found?.search === search && found.records.length === 0);
  const options: readonly JsonObject[] = isUnfound && mayBeKey ? [{ [resource.key]: key }] : (found?.records ?? []);
  const isCurrent = search === typed && (found?.search === search || refusal !== undefined);
  const listId = `${control.id}-options`;
  useEffect(
    () => void document.getElementById(`${listId}-${active}`)?.scrollIntoView({ block: 'nearest' }),
    [active, found],
  );

  const pick = (record: JsonObject): void => {
    onChange(shape.kind === 'object' ? record : own(record, resource.key));
    setTyped(undefined);
  };
  const press = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const option = options[active];
    if (step && !isOpen) setTyped('');
    else if (step) setActive((active + step + options.length) % Math.max(options.length, 1));
    else if (isOpen && event.key === 'Escape') setTyped(undefined);
    else if (!isOpen || event.key !== 'Enter') return;
    else if (option && isCurrent) pick(option);
    event.preventDefault();
    event.stopPropagation();
  };
  const title = current ? titleOf(resource, current.values) : '';
  return (
    <div class="picker">
      <input
        {...control}
        type="text"
        role="combobox"
        autocomplete="off"
        aria-autocomplete="list"
        aria-expanded={isOpen}
        aria-controls={listId}
        aria-activedescendant={isOpen && options[active] ? `${listId}-${active}` : undefined}
        placeholder={title || (blank ?? `Search ${resource.plural}`)}
        value={typed ?? title}
        onFocus={(event) => event.currentTarget.select()}
        onClick={() => setTyped(typed ?? '')}
        onBlur={() => setTyped(undefined)}
        onKeyDown={press}
        onInput={(event) => {
          setTyped(event.currentTarget.value);
          setActive(0);
        }}
      />
      {isAbsent(value) ? (
        <Search size={15} />
      ) : (
        <IconButton icon={X} label={`Clear ${title}`} onClick={() => onChange(undefined)} />
      )}
      {isOpen && (
        <ul
          id={listId}
          role="listbox"
          tabIndex={-1}
          aria-busy={!isCurrent}
          onMouseDown={(event) => event.preventDefault()}
        >
          {options.map((record, index) => (
            <li id={`${listId}-${index}`} role="option" aria-selected={index === active} onClick={() => pick(record)}>
              <span>{isUnfound ? `Use “${search.trim()}” as the key` : titleOf(resource, record)}</span>
              {!isUnfound && <code>{shortKey(scalarText(own(record, resource.key)))}</code>}
            </li>
          ))}
          {options.length === 0 && (
            <li role="presentation" class="absent">
              {refusal?.message ?? (isUnfound ? `No ${resource.plural} found` : 'Loading…')}
            </li>
          )}
        </ul>
      )}
    </div>
  );
}
