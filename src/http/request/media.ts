import { refusal, type HttpError } from '../../errors.js';

export const matchesType = (mediaType: string, range: string): boolean =>
  range === mediaType || range === '*/*' || (range.endsWith('/*') && mediaType.startsWith(range.slice(0, -1)));

export const tooLarge = (what: string, bytes: number): HttpError =>
  refusal(413, `${what} is larger than the limit of ${bytes} bytes`);
