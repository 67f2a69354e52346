const MAX_LINES = 12;

/** A failure reads as a verdict, the evidence, and a remedy. */
export function failure(
  verdict: string,
  evidence: readonly string[],
  remedy: string,
  code: readonly string[] = [],
): Error {
  return new Error([verdict, ...indent(evidence), remedy, ...indent(code)].join('\n'));
}

/** `text`, fit to begin a sentence. */
export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function indent(lines: readonly string[]): string[] {
  const more = lines.length > MAX_LINES ? [`… and ${lines.length - MAX_LINES} more`] : [];
  return [...lines.slice(0, MAX_LINES), ...more].map((line) => `  ${line}`);
}
