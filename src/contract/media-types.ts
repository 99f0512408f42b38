export const isJsonType = (mediaType: string): boolean => /[/+]json$|^\*\/\*$/.test(mediaType);

export const isFormType = (mediaType: string): boolean =>
  /^multipart\/form-data$|x-www-form-urlencoded$/.test(mediaType);

export const isFileType = (mediaType: string): boolean => /^(image|audio|video)\/|octet-stream|pdf|zip/.test(mediaType);

export const matchesType = (mediaType: string, range: string): boolean =>
  range === mediaType || range === '*/*' || (range.endsWith('/*') && mediaType.startsWith(range.slice(0, -1)));

/** `Text/Plain; charset=utf-8` gives `text/plain`. */
export const bareType = (contentType: string): string => contentType.replace(/;.*/, '').trim().toLowerCase();
