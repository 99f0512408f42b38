import { ChevronLeft, ChevronRight, Inbox, Lock, SearchX } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { own, scalarText, type JsonObject } from '../../../values/json.js';
import { hrefOf, parseAddress, type Address } from '../address.js';
import { useAdmin, useLoading, useSettled } from '../admin.js';
import { onShelf, type Shelf } from '../api/paths.js';
import { NO_QUERY } from '../api/query.js';
import { countOf } from '../values/display.js';
import { Empty, IconButton, RefusalAlert } from './controls.js';
import { Table } from './table.js';

const PAGE_SIZE = 25;

interface Props {
  readonly shelf: Shelf;
  readonly address: Address;
  readonly onAddress: (address: Address) => void;
}

/** One page of the records that the address asks for, or the reason why there are none. */
export function Results({ shelf, address, onAddress }: Props): VNode {
  const { client, known, open, askToSignIn } = useAdmin();
  const { steps, query } = address;
  const resource = client.resource(shelf.collection.resource);
  const typed = hrefOf({ steps, query });
  const asked = useSettled(typed);
  const [turned, setTurned] = useState({ asked, page: 0 });
  const wanted = turned.asked === asked ? turned.page : 0;
  const {
    value: found,
    refusal,
    isBusy,
  } = useLoading(
    // One more than is shown tells whether there is a next page.
    async (isWanted) => ({
      ...(await known.find(shelf, parseAddress(asked).query, (wanted + 1) * PAGE_SIZE + 1, isWanted)),
      wanted,
    }),
    [shelf, asked, wanted],
  );

  if (refusal?.needsSignIn && client.description.schemes.length > 0) {
    return (
      <div class="card">
        <Empty icon={Lock} title={`Sign in to see ${resource.plural}`}>
          <p>{refusal.message}</p>
          <button class="button primary" onClick={askToSignIn}>
            Sign in
          </button>
        </Empty>
      </div>
    );
  }
  if (refusal) return <RefusalAlert refusal={refusal} />;
  if (!found) return <div class="card results" aria-busy="true" />;

  const { records, total, stoppedAt } = found;
  const page = Math.max(Math.min(found.wanted, Math.ceil(records.length / PAGE_SIZE) - 1), 0);
  const [start, end] = [page * PAGE_SIZE, Math.min((page + 1) * PAGE_SIZE, records.length)];
  const isNarrowed = query.search !== '' || query.filters.size > 0;
  const choose = (record: JsonObject): void => {
    const [next, ...onward] = address.onward;
    const handle = own(record, resource.handle.name);
    if (next === undefined || handle === undefined) open(onShelf(shelf, record));
    else location.hash = hrefOf({ steps: [...steps, scalarText(handle), next], onward });
  };
  const range = `${(start + 1).toLocaleString()}–${end.toLocaleString()}`;
  const summary = (): string => {
    if (total === undefined) return end > 0 ? range : 'None';
    return total > PAGE_SIZE ? `${range} of ${countOf(total, resource)}` : countOf(total, resource);
  };
  const empty = isNarrowed ? (
    <Empty icon={SearchX} title={`No ${resource.plural} match`}>
      <button class="button" onClick={() => onAddress({ ...address, query: NO_QUERY })}>
        Clear search and filters
      </button>
    </Empty>
  ) : (
    <Empty icon={Inbox} title={`No ${resource.plural} yet`} />
  );

  return (
    <div class="card results" aria-busy={isBusy || asked !== typed}>
      {records.length > 0 ? (
        <Table
          key={page}
          shelf={shelf}
          records={records.slice(start, end)}
          sort={query.sort}
          onSort={(sort) => onAddress({ ...address, query: { ...query, sort } })}
          onChoose={choose}
        />
      ) : (
        empty
      )}
      <footer>
        <span aria-live="polite">
          {summary()}
          {stoppedAt !== undefined && <em> Only the first {countOf(stoppedAt, resource)} were looked at.</em>}
        </span>
        <IconButton
          icon={ChevronLeft}
          label="Previous page"
          disabled={page === 0}
          onClick={() => setTurned({ asked, page: page - 1 })}
        />
        <IconButton
          icon={ChevronRight}
          label="Next page"
          disabled={end >= records.length}
          onClick={() => setTurned({ asked, page: page + 1 })}
        />
      </footer>
    </div>
  );
}
