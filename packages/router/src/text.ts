// How text is spelled in one segment of a path.

/** A URL cannot hold half of a surrogate pair. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Surrogate}/gu, '\uFFFD');
}

/**
 * A URL cannot have "", "." or ".." as a segment, even percent-encoded. Those get a "~" in front, and so does whatever
 * would be mistaken for the result.
 */
export function encodeValue(value: string): string {
  return encodeURIComponent(value.replace(/^~*\.{0,2}$/, '~$&'));
}

/** Also encodes one character that does not need it, which sets the value apart from fixed text that reads the same. */
export function disguiseValue(value: string): string {
  return encodeValue(value).replace(
    /^((?:%..)*)([^%])/,
    (_, encoded: string, plain: string) => `${encoded}%${plain.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** Undoes `encodeValue` and `disguiseValue`. A malformed segment is taken as it is. */
export function decodeValue(segment: string): string {
  return (decode(segment) ?? segment).replace(/^~(~*\.{0,2})$/, '$1');
}

/** The text with its percent-encoding undone, or `undefined` if that is malformed, as with a stray "%". */
export function decode(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}

/** Whether `segment` is `text`, raw or in any encoding. */
export function isEncoding(segment: string, text: string): boolean {
  return segment === text || decode(segment) === text;
}

/** Whether two texts differ in case at most. */
export function isAlike(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** Whether `segment` is `text` in either case, raw or encoded where a URL needs it. A disguised value is not. */
export function isPlainly(segment: string, text: string): boolean {
  if (!segment.includes('%')) return isAlike(segment, text);
  // A browser leaves some characters raw that `encodeURI` encodes, such as "[".
  return isAlike(wellFormed(segment).replace(/[^%]+/g, encodeURI), encodeURI(text));
}
