/** `Object.is`, spelled out: V8 compiles this to a compare or two, and the built-in to a call. */
export function same(a: unknown, b: unknown): boolean {
  if (typeof a !== 'number' || typeof b !== 'number') return a === b;
  return a === b ? a !== 0 || 1 / a === 1 / b : a !== a && b !== b;
}
