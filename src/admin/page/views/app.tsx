import { CircleCheck, Menu } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Description } from '../../description.js';
import { hrefOf, parseAddress, type Address } from '../address.js';
import { AdminContext, type Admin } from '../admin.js';
import { Client } from '../api/client.js';
import { collectionsUnder, KnownRecords } from '../api/known-records.js';
import type { Located, Shelf } from '../api/paths.js';
import { storedSession, storeSession } from '../storage.js';
import { CollectionPage } from './collection-page.js';
import { IconButton } from './controls.js';
import { NewRecordPanel } from './new-record-panel.js';
import { RecordPanel } from './record-panel.js';
import { SideBar } from './side-bar.js';
import { SignIn } from './sign-in.js';

const NOTICE_MS = 4000;

export function App({ description }: { description: Description }): VNode {
  const [session, setSession] = useState(() => storedSession(description));
  const [revision, setRevision] = useState(0);
  const [fragment, setFragment] = useState(location.hash);
  const [opened, setOpened] = useState<Located>();
  const [addingTo, setAddingTo] = useState<Shelf>();
  const [isSigningIn, setSigningIn] = useState(false);
  const [isMenuOpen, setMenuOpen] = useState(false);
  const [notice, setNotice] = useState<{ message: string }>();
  const client = useMemo(() => new Client(description, session), [session]);
  const admin = useMemo(
    (): Admin => ({
      client,
      known: new KnownRecords(client),
      refresh: () => setRevision((count) => count + 1),
      notify: (message) => setNotice({ message }),
      open: setOpened,
      create: setAddingTo,
      askToSignIn: () => setSigningIn(true),
      changeSession(change) {
        storeSession(description, { ...session, ...change });
        setSession({ ...session, ...change });
      },
    }),
    [client, revision],
  );

  useEffect(() => {
    const follow = (): void => {
      setFragment(location.hash);
      setMenuOpen(false);
      admin.refresh();
    };
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  useEffect(() => {
    const timer = setTimeout(() => setNotice(undefined), NOTICE_MS);
    return () => clearTimeout(timer);
  }, [notice]);

  const written = parseAddress(fragment);
  const first = collectionsUnder(client, undefined).map(({ slug }) => slug);
  const address = written.steps.length > 0 ? written : { ...written, steps: first.slice(0, 1) };
  const changeAddress = (next: Address): void => {
    history.replaceState(null, '', hrefOf(next));
    setFragment(hrefOf(next));
  };
  return (
    <AdminContext.Provider value={admin}>
      <button class="button skip" onClick={() => document.querySelector('main')?.focus()}>
        Skip to the records
      </button>
      <header class="top-bar">
        <IconButton icon={Menu} label="Menu" isExpanded={isMenuOpen} onClick={() => setMenuOpen(!isMenuOpen)} />
        <strong>{description.title}</strong>
      </header>
      <SideBar address={address} isOpen={isMenuOpen} onLeave={() => setMenuOpen(false)} />
      <main tabIndex={-1}>
        <CollectionPage key={hrefOf({ steps: address.steps })} address={address} onAddress={changeAddress} />
      </main>
      {opened && <RecordPanel located={opened} onClose={() => setOpened(undefined)} />}
      {addingTo?.collection.create && (
        <NewRecordPanel shelf={addingTo} route={addingTo.collection.create} onClose={() => setAddingTo(undefined)} />
      )}
      {isSigningIn && <SignIn onClose={() => setSigningIn(false)} />}
      <div class="notices" role="status">
        {notice && (
          <p>
            <CircleCheck size={18} />
            {notice.message}
          </p>
        )}
      </div>
    </AdminContext.Provider>
  );
}
