import { parseJson, type Json } from '../values/json.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** Reads typed settings from text, and gathers what is wrong. An empty value counts as unset. */
export class SettingsReader {
  readonly problems: string[] = [];

  constructor(private readonly environment: Environment) {}

  complain(name: string, fault: string): void {
    this.problems.push(`${name} ${fault}`);
  }

  text(name: string): string | undefined {
    return this.environment[name] || undefined;
  }

  integer(name: string, fallback: number, least: number, most = Number.MAX_SAFE_INTEGER): number {
    const text = this.text(name);
    if (text === undefined) return fallback;
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    this.complain(
      name,
      `must be a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ''}, not "${text}"`,
    );
    return fallback;
  }

  flag(name: string, fallback: boolean): boolean {
    const text = this.text(name);
    if (text !== undefined && !/^(true|false|1|0|yes|no|on|off)$/i.test(text))
      this.complain(name, `must be true or false, not "${text}"`);
    return text === undefined ? fallback : /^(true|1|yes|on)$/i.test(text);
  }

  /** The first choice is the default. */
  choice<const Choice extends string>(name: string, choices: readonly [Choice, ...Choice[]]): Choice {
    const text = this.text(name);
    const chosen = choices.find((one) => one === text?.toLowerCase());
    if (text !== undefined && !chosen) this.complain(name, `must be one of ${choices.join(', ')}, not "${text}"`);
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
    const text = this.text(name) ?? '';
    const items = text.startsWith('[') ? this.json(name) : text.split(',');
    return (Array.isArray(items) ? items : []).flatMap((item) =>
      typeof item === 'string' && item.trim() ? [item.trim()] : [],
    );
  }
}
