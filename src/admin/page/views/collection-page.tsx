import { Download, Link2, Pencil, Plus, RefreshCw, SearchX } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Collection } from '../../description.js';
import { hrefOf, type Address } from '../address.js';
import { useAdmin, useLoading, useTask } from '../admin.js';
import { collectionsAlong, collectionsUnder } from '../api/known-records.js';
import { isListed, type Shelf } from '../api/paths.js';
import { saveFile } from '../download.js';
import { csvOf } from '../values/csv.js';
import { countOf, titleOf } from '../values/display.js';
import { Empty, IconButton, RefusalAlert } from './controls.js';
import { LinkDialog } from './links.js';
import { AskedParameters, OpenByKey, QueryBar } from './query-bar.js';
import { Results } from './results.js';

interface Props {
  readonly address: Address;
  readonly onAddress: (address: Address) => void;
}

export function CollectionPage({ address, onAddress }: Props): VNode {
  const { client, known, refresh, notify, create } = useAdmin();
  const { steps, query, onward } = address;
  const along = collectionsAlong(client, steps);
  const collection = along.at(-1);
  const { value: shelves, refusal } = useLoading(() => known.shelves(steps), [known]);
  const [isLinking, setLinking] = useState(false);
  const download = useTask();
  const { title } = client.description;
  useEffect(() => void (document.title = collection ? `${collection.label} · ${title}` : title), []);
  if (!collection) {
    const hasAny = client.description.collections.length > 0;
    return <Empty icon={SearchX} title={hasAny ? 'There is no such page' : 'This contract has no resources'} />;
  }

  const resource = client.resource(collection.resource);
  const shelf = shelves?.at(-1);
  const hasTable = isListed(collection);
  // Where records are made only under a parent, "New" leads to the choice of one.
  const nested = client.description.collections.find(
    (one) => one.resource === resource.name && one.parent?.field !== undefined && one.create,
  );
  const parents = (collection.create ?? collection.parent) ? undefined : known.listOf(nested?.parent?.resource ?? '');
  const next = collectionsUnder(client, resource.name).find(({ slug }) => slug === onward[0]);
  const saveCsv = async (from: Shelf): Promise<void> => {
    const { records, stoppedAt } = await known.find(from, query, Infinity);
    const names = collection.columns.map(({ name }) => name);
    saveFile(csvOf(names, records), `${collection.slug}.csv`);
    const count = countOf(records.length, resource);
    notify(stoppedAt === undefined ? `Downloaded ${count}` : `Downloaded ${count}. The service lists no more at once.`);
  };
  return (
    <>
      <header class="page-header">
        <Trail along={along} steps={steps} shelves={shelves} />
        <IconButton icon={RefreshCw} label="Refresh" onClick={refresh} />
        <div class="actions">
          {shelf && hasTable && (
            <button class="button" aria-busy={download.isBusy} onClick={() => download.run(() => saveCsv(shelf))}>
              <Download size={16} />
              <span>
                <span class="wide-only">Download </span>CSV
              </span>
            </button>
          )}
          {shelf && collection.link && (
            <button class={collection.create ? 'button' : 'button primary'} onClick={() => setLinking(true)}>
              <Link2 size={16} />
              Add {resource.singular}
            </button>
          )}
          {shelf && collection.create && (
            <button class="button primary" onClick={() => create(shelf)}>
              <Plus size={16} />
              New {resource.singular}
            </button>
          )}
          {parents && nested && (
            <a class="button primary" href={hrefOf({ steps: [parents.slug], onward: [nested.slug] })}>
              <Plus size={16} />
              New {resource.singular}
            </a>
          )}
        </div>
      </header>
      <Siblings collection={collection} steps={steps} shelf={shelf} />
      <AskedParameters along={along} />
      {hasTable && (
        <QueryBar collection={collection} query={query} onQuery={(one) => onAddress({ ...address, query: one })} />
      )}
      {next && (
        <p class="alert info">
          Choose the {resource.singular} whose {next.label.toLowerCase()} you want to work on.
        </p>
      )}
      <RefusalAlert refusal={refusal ?? download.refusal} />
      {shelf &&
        (hasTable ? (
          <Results shelf={shelf} address={address} onAddress={onAddress} />
        ) : (
          <OpenByKey shelf={shelf} address={address} />
        ))}

      {shelf && collection.link && isLinking && (
        <LinkDialog shelf={shelf} route={collection.link} onClose={() => setLinking(false)} />
      )}
    </>
  );
}

function Trail(props: { along: readonly Collection[]; steps: readonly string[]; shelves?: readonly Shelf[] }): VNode {
  const { client } = useAdmin();
  const { along, steps, shelves } = props;
  return (
    <nav class="trail" aria-label="Breadcrumb">
      {along.slice(0, -1).map(({ label, resource }, index) => {
        const parent = shelves?.[index + 1]?.parent;
        return (
          <>
            <a href={hrefOf({ steps: steps.slice(0, index * 2 + 1) })}>{label}</a>
            <span>{parent ? titleOf(client.resource(resource), parent.values) : '…'}</span>
          </>
        );
      })}
      <h1>{along.at(-1)?.label}</h1>
    </nav>
  );
}

/** The other collections of the same parent, and the way to the parent itself. */
function Siblings(props: { collection: Collection; steps: readonly string[]; shelf: Shelf | undefined }): VNode | null {
  const { client, open } = useAdmin();
  const { collection, steps } = props;
  const parent = props.shelf?.parent;
  if (!collection.parent) return null;
  return (
    <nav class="tabs" aria-label="Related records">
      {collectionsUnder(client, collection.parent.resource).map(({ slug, label }) => (
        <a
          key={slug}
          href={hrefOf({ steps: [...steps.slice(0, -1), slug] })}
          aria-current={slug === collection.slug ? 'page' : undefined}
        >
          {label}
        </a>
      ))}
      {parent && (
        <button class="button quiet small" onClick={() => open(parent)}>
          <Pencil size={14} />
          Open {client.resource(parent.resource).singular}
        </button>
      )}
    </nav>
  );
}
