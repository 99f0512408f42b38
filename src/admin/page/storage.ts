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
