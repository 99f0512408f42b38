import { BookOpen, CornerDownRight, LogIn, LogOut, Moon, Sun, Table2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Collection } from '../../description.js';
import { hrefOf, type Address } from '../address.js';
import { useAdmin } from '../admin.js';
import type { Client } from '../api/client.js';
import { collectionsUnder } from '../api/known-records.js';
import { storedTheme, storeTheme } from '../storage.js';
import { IconButton } from './controls.js';

const MANY_RESOURCES = 15;

/** Each collection that has no parent, and below it those that can be listed only through it. */
function entriesOf(client: Client, above: readonly Collection[] = []): Collection[][] {
  const isListed = (resource: string): boolean =>
    collectionsUnder(client, undefined).some((one) => one.resource === resource && one.listing);
  return collectionsUnder(client, above.at(-1)?.resource)
    .filter(
      ({ resource }) => above.length === 0 || !(isListed(resource) || above.some((one) => one.resource === resource)),
    )
    .flatMap((collection) => [[...above, collection], ...entriesOf(client, [...above, collection])]);
}

interface Props {
  readonly address: Address;
  readonly isOpen: boolean;
  readonly onLeave: () => void;
}

export function SideBar({ address, isOpen, onLeave }: Props): VNode {
  const { client } = useAdmin();
  const { title, version, pages } = client.description;
  const [search, setSearch] = useState('');
  const entries = entriesOf(client).map((trail) => ({ slugs: trail.map(({ slug }) => slug), last: trail.at(-1) }));
  const here = [...address.steps.filter((_, index) => index % 2 === 0), ...address.onward];
  const current = entries.findLast(({ slugs }) => slugs.every((slug, index) => here[index] === slug));
  const shown = entries.filter(({ last }) => last?.label.toLowerCase().includes(search.toLowerCase()));
  return (
    <aside class="side-bar" data-open={isOpen} onKeyDown={(event) => event.key === 'Escape' && onLeave()}>
      <a class="brand" href={pages.index}>
        <span aria-hidden="true">{[...title.trim()][0]?.toUpperCase()}</span>
        <div>
          <strong>{title}</strong>
          <small>{version && `Version ${version}`}</small>
        </div>
      </a>
      {entries.length > MANY_RESOURCES && (
        <input
          type="search"
          aria-label="Find a resource"
          placeholder="Find a resource"
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
      )}
      <nav aria-label="Resources">
        {shown.map((entry) => (
          <a
            key={entry.slugs.join('/')}
            href={hrefOf({ steps: entry.slugs.slice(0, 1), onward: entry.slugs.slice(1) })}
            aria-current={entry === current ? 'page' : undefined}
            style={{ '--depth': entry.slugs.length - 1 }}
            onClick={onLeave}
          >
            {entry.slugs.length > 1 ? <CornerDownRight size={16} /> : <Table2 size={16} />}
            <span>{entry.last?.label}</span>
          </a>
        ))}
      </nav>
      <footer>
        <Account />
        {pages.docs !== undefined && (
          <a class="icon-button" href={pages.docs} aria-label="API documentation" title="API documentation">
            <BookOpen size={17} />
          </a>
        )}
        <ThemeSwitch />
      </footer>
    </aside>
  );
}

function Account(): VNode {
  const { client, askToSignIn, changeSession, notify } = useAdmin();
  const { schemes, logout } = client.description;
  const { who } = client.session;
  const signOut = async (): Promise<void> => {
    // The page forgets its credentials whatever the service says.
    if (logout) await client.send(logout).catch(() => undefined);
    const cookies = schemes.filter((scheme) => scheme.in === 'cookie');
    for (const { carrier } of cookies) document.cookie = `${carrier}=; Path=/; Max-Age=0`;
    changeSession({ secrets: {}, who: undefined, hasSignedOut: cookies.length > 0 });
    notify('Signed out');
  };
  if (who !== undefined) {
    return (
      <div class="account">
        <span title={who}>{who}</span>
        <IconButton icon={LogOut} label="Sign out" onClick={() => void signOut()} />
      </div>
    );
  }
  return (
    <div class="account">
      {schemes.length > 0 && (
        <button class="button quiet" onClick={askToSignIn}>
          <LogIn size={16} />
          Sign in
        </button>
      )}
    </div>
  );
}

function ThemeSwitch(): VNode {
  const [chosen, setChosen] = useState(storedTheme);
  useLayoutEffect(() => void (document.documentElement.style.colorScheme = chosen ?? ''), [chosen]);
  const isDark = chosen ? chosen === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  const other = isDark ? 'light' : 'dark';
  const change = (): void => {
    storeTheme(other);
    setChosen(other);
  };
  return <IconButton icon={isDark ? Sun : Moon} label={`Use the ${other} theme`} onClick={change} />;
}
