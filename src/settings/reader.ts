import { readFileSync } from 'node:fs';
import { errorText } from '../errors.js';
import { parseJson, type Json } from '../values/json.js';
import { decodeFile } from '../values/text.js';

export type Environment = Readonly<Record<string, string | undefined>>;

const TRUE_WORDS = ['true', '1', 'yes', 'on'];
const FALSE_WORDS = ['false', '0', 'no', 'off'];

/** Reads typed settings from text, and gathers what is wrong. An empty value counts as unset. */
export class SettingsReader {
  readonly problems = new Set<string>();
  /** Values that must never be shown. */
  readonly secrets = new Set<string>();

  constructor(private readonly environment: Environment) {}

  complain(name: string, fault: string): void {
    this.problems.add(`${name} ${fault}`);
  }

  /** The value of NAME, or the content of the file that NAME_FILE names. */
  text(name: string): string | undefined {
    const given = this.environment[name] || undefined;
    const path = this.environment[`${name}_FILE`] || undefined;
    if (given?.includes('\uFFFD')) this.complain(name, 'has text that is not UTF-8. Save .env as UTF-8.');
    if (given && path) this.complain(name, `and ${name}_FILE are both set: keep one`);
    const text = given ?? this.file(`${name}_FILE`)?.replace(/\n+$/, '');
    if (text && /SECRET|PASSWORD|(TOKEN|KEY)$/i.test(name)) this.secrets.add(text);
    return text || undefined;
  }

  /** The content of the file that a setting names. */
  file(name: string): string | undefined {
    const path = this.environment[name];
    try {
      const text = path ? decodeFile(readFileSync(path)) : undefined;
      if (path && !text?.trim()) this.complain(name, 'names a file that is empty or is not text');
      return text;
    } catch (error) {
      // Not the path: it may be the secret itself, set under the wrong name.
      this.complain(name, `names a file that cannot be read (${errorText(error, 'code')})`);
      return undefined;
    }
  }

  /** Complains of a value, and shows it if it is too plain to be a misplaced secret. */
  refuse(name: string, expectation: string): void {
    const text = this.environment[name] ?? '';
    const isPlain = /^[\w ./+-]{1,20}$/.test(text);
    this.complain(name, isPlain ? `must be ${expectation}, not "${text}"` : `must be ${expectation}`);
  }

  integer(name: string, fallback: number, least: number, most = Number.MAX_SAFE_INTEGER): number {
    const text = this.text(name);
    if (text === undefined) return fallback;
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    this.refuse(name, `a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ''}`);
    return fallback;
  }

  flag(name: string, fallback: boolean): boolean {
    const text = this.text(name);
    if (text === undefined) return fallback;

    const word = text.toLowerCase();
    if (TRUE_WORDS.includes(word)) return true;
    if (!FALSE_WORDS.includes(word)) this.refuse(name, 'true or false');
    return false;
  }

  /** The first choice is the default. */
  choice<const Choice extends string>(name: string, choices: readonly [Choice, ...Choice[]]): Choice {
    const text = this.text(name);
    const chosen = choices.find((one) => one === text?.toLowerCase());
    if (text !== undefined && !chosen) this.refuse(name, `one of ${choices.join(', ')}`);
    return chosen ?? choices[0];
  }

  json(name: string): Json | undefined {
    const text = this.text(name);
    try {
      return text === undefined ? undefined : parseJson(text);
    } catch {
      this.complain(name, 'must be JSON');
      return undefined;
    }
  }

  /** A JSON list, or values between commas. */
  list(name: string): string[] {
    const text = this.text(name)?.trim() ?? '';
    const items = text.startsWith('[') ? this.json(name) : text.split(',');
    if (!Array.isArray(items)) return [];

    const texts = items.filter((item) => typeof item === 'string');
    if (texts.length < items.length) this.complain(name, 'must be a list of texts');
    return texts.map((item) => item.trim()).filter(Boolean);
  }
}
