import { objectOf, parseJson, stringifyJson, textOf } from '../../values/json.js';
import type { Description } from '../description.js';
import type { Session } from './api/client.js';

/*
 * What the page remembers. A browser may refuse storage, and the page then works without.
 */

const sessionKey = ({ title, apiRoot }: Description): string => `specbound ${apiRoot} ${title}`;

export function storedSession(description: Description): Session {
  try {
    const { secrets, answers, who, hasSignedOut } = objectOf(
      parseJson(sessionStorage.getItem(sessionKey(description)) ?? '{}'),
    );
    return { secrets: objectOf(secrets), answers: objectOf(answers), who: textOf(who), hasSignedOut: !!hasSignedOut };
  } catch {
    return { secrets: {}, answers: {} };
  }
}

export function storeSession(description: Description, session: Session): void {
  try {
    sessionStorage.setItem(sessionKey(description), stringifyJson({ ...session }));
  } catch {
    // It lasts until the page is loaded again.
  }
}

export type Theme = 'light' | 'dark';

export function storedTheme(): Theme | undefined {
  try {
    const theme = localStorage.getItem('specbound theme');
    return theme === 'light' || theme === 'dark' ? theme : undefined;
  } catch {
    return undefined;
  }
}

export function storeTheme(theme: Theme): void {
  try {
    localStorage.setItem('specbound theme', theme);
  } catch {
    // It lasts until the page is loaded again.
  }
}

/** Hands a file to the browser to save. As plain bytes, it cannot run as a page of this origin. */
export function saveFile(content: BlobPart, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
