/** Whether `value` is an object literal or has no prototype. It holds for objects from other realms too. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || !value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

/** The name that a value gives itself: "Date", "Map", or "Store", "Collection" and "Channel" for planflow's own. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Names a place in data by the keys and indexes that lead to it: `data.rows[0].title`. */
export function pathOf(steps: readonly (string | number)[]): string {
  return `data${steps.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('')}`;
}
