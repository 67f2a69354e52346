// Errors that came from a translator, by whatever route. Doing the work again would not mend those.

const refusals = new WeakSet<object>();

export function noteRefusal(error: unknown): void {
  if (Object(error) === error) refusals.add(error as object);
}

export function isRefusal(error: unknown): boolean {
  return refusals.has(error as object);
}
