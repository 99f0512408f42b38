/** The server did something that the contract or the stored state contradicts. */
export class Wrong extends Error {}

/** The trial could not be set up, so nothing is known. It never counts as right. */
export class Unverified extends Error {}

export function insist(condition, fault) {
  if (!condition) throw new Wrong(fault);
}

export function expectStatus({ status, text, request }, ...wanted) {
  const fits = wanted.some((one) => one === status || one === `${String(status)[0]}xx`);
  insist(fits, `${request} answered ${status}, not ${wanted.join(' or ')}: ${text.slice(0, 200)}`);
}
