import { createContext } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import { Refusal, type Client, type Session } from './api/client.js';
import type { Located, Shelf } from './api/paths.js';
import type { KnownRecords } from './api/known-records.js';

/** What every part of the page shares. */
export interface Admin {
  readonly client: Client;
  /** It is new after each change, and so makes whatever depends on it load again. */
  readonly known: KnownRecords;
  readonly refresh: () => void;
  readonly notify: (message: string) => void;
  readonly open: (record: Located) => void;
  readonly create: (shelf: Shelf) => void;
  readonly askToSignIn: () => void;
  readonly changeSession: (change: Partial<Session>) => void;
}

export const AdminContext = createContext<Admin | undefined>(undefined);

export function useAdmin(): Admin {
  const admin = useContext(AdminContext);
  if (!admin) throw new Error('A view is outside the page');
  return admin;
}

export interface Loading<T> {
  /** The last that was loaded, while the next is on its way. */
  readonly value?: T;
  readonly refusal?: Refusal;
  readonly isBusy: boolean;
}

/** Loads again whenever one of `inputs` changes. An answer that comes too late is dropped. */
export function useLoading<T>(load: (isWanted: () => boolean) => Promise<T>, inputs: readonly unknown[]): Loading<T> {
  const [state, setState] = useState<Loading<T>>({ isBusy: true });
  useEffect(() => {
    let isWanted = true;
    setState(({ value }) => ({ value, isBusy: true }));
    load(() => isWanted).then(
      (value) => isWanted && setState({ value, isBusy: false }),
      (thrown: unknown) => isWanted && setState({ refusal: Refusal.from(thrown), isBusy: false }),
    );
    return () => void (isWanted = false);
  }, inputs);
  return state;
}

export interface Task {
  readonly isBusy: boolean;
  readonly refusal: Refusal | undefined;
  readonly run: (work: () => Promise<void>) => void;
  readonly forget: () => void;
}

/** Something that a person sets off, one at a time. */
export function useTask(): Task {
  const [state, setState] = useState<Pick<Task, 'isBusy' | 'refusal'>>({ isBusy: false, refusal: undefined });
  const forget = (): void => setState({ isBusy: false, refusal: undefined });
  const run = (work: () => Promise<void>): void => {
    if (state.isBusy) return;
    setState({ isBusy: true, refusal: undefined });
    work().then(forget, (thrown: unknown) => setState({ isBusy: false, refusal: Refusal.from(thrown) }));
  };
  return { ...state, run, forget };
}

/** A text once it has stopped changing, so that typing does not send a request for each key. */
export function useSettled(text: string): string {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), 180);
    return () => clearTimeout(timer);
  }, [text]);
  return settled;
}
