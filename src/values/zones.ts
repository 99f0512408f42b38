import { cached } from './cache.js';

type Offset = (moment: number) => number;

const zones = new Map<string, Offset>();

function offsetFrom(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([-+−])(\d\d):(\d\d)(?::(\d\d))?$/.exec(text) ?? [];
  return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** The milliseconds by which a zone such as `Europe/Berlin` or `+02:00` is ahead of UTC. Throws if there is none. */
export function offsetIn(timeZone: string): Offset {
  if (/^[-+]\d\d:\d\d$/.test(timeZone)) return () => offsetFrom(timeZone);
  const make = (): Offset => {
    const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    return (moment) => offsetFrom(format.format(moment));
  };
  return cached(zones, timeZone, make, 100);
}
