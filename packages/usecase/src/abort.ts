// React Native's AbortSignal has `aborted` and its event, but neither `reason` nor `throwIfAborted`.

/** Why `signal` aborted: its own reason, or else an `AbortError`. */
export function reasonOf(signal: AbortSignal): unknown {
  if (signal.reason !== undefined) return signal.reason;
  return Object.assign(new Error('The use case was aborted.'), { name: 'AbortError' });
}

/** Throws the reason of a signal that has aborted. */
export function throwIfAborted(signal: AbortSignal): void {
  if (signal.aborted) throw reasonOf(signal);
}
