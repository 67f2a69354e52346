/** Whether `value` is an object literal or has no prototype. It holds for objects from other realms too. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || !value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return !prototype || !Object.getPrototypeOf(prototype);
}

/** The name that a value gives itself: "Date", "Map", or "Store", "Collection" and "Channel" for planflow's own. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}
