import type { Contract } from '../../contract/types.js';
import { objectOf, scalarText } from '../../values/json.js';
import { escapeHtml, htmlPage } from './documentation.js';

export interface PageLink {
  readonly href: string;
  readonly name: string;
  readonly about: string;
}

const STYLE = `<style>
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
body { margin: 0; background: light-dark(#f7f8fa, #14171c); color: light-dark(#1b2028, #e6e9ee) }
main { max-width: 40rem; margin: 0 auto; padding: 12vh 1.25rem 3rem }
h1 { margin: 0; font-size: 2rem; letter-spacing: -0.02em }
h1 small, p, span { color: light-dark(#586170, #9aa4b2); font-weight: 400 }
h1 small { font-size: 1rem; letter-spacing: 0 }
nav { display: grid; gap: 0.75rem; grid-template-columns: repeat(auto-fill, minmax(16rem, 1fr)); margin-top: 2rem }
a { padding: 1rem 1.25rem; border: 1px solid light-dark(#dde1e7, #2c333d); border-radius: 0.6rem; color: inherit;
  background: light-dark(#fff, #1b2028); text-decoration: none }
a:hover, a:focus-visible { border-color: light-dark(#2f5bd7, #8aa9ff) }
strong, span { display: block }
span { font-size: 0.9rem }
</style>`;

export function homePage({ title, document }: Contract, links: readonly PageLink[]): string {
  const { version, summary, description } = objectOf(document.info);
  const [about = ''] = scalarText(summary ?? description).split('\n\n');
  const cards = links.map(
    ({ href, name, about: text }) => `<a href="${escapeHtml(href)}"><strong>${name}</strong><span>${text}</span></a>`,
  );
  const heading = `<h1>${escapeHtml(title)} <small>${escapeHtml(scalarText(version))}</small></h1>`;
  return htmlPage(title, STYLE, `<main>${heading}<p>${escapeHtml(about)}</p><nav>${cards.join('\n')}</nav></main>`);
}
