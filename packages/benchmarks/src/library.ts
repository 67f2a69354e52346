export type Listener = (value: number) => void;

export interface Row {
  id: number;
  label: string;
  count: number;
}

/** One library's way to do each workload. The functions that these return each perform one action. */
export interface Library {
  /** Adds 1 to a number, which every listener hears. */
  counter(listeners: Listener[]): () => void;
  /** As `counter`, in a feature with a name of its own, and with classes of its own if the library has any. */
  feature?(name: string, listener: Listener): () => void;
  /** Adds 1 to `a` and 2 to `b`. With `left = a + b` and `right = b - a`, the listener hears `left + right`. */
  diamond?(listener: Listener): () => void;
  /** Loads the rows and subscribes to each. `bump` adds 1 to a row's count, which the listener hears. */
  rows(rows: Row[], listener: Listener): { bump(id: number): void; release(): void };
}

export const createRows = (length: number): Row[] =>
  Array.from({ length }, (_, id) => ({ id, label: 'row', count: 0 }));

export const callAll = (functions: (() => void)[]) => (): void => functions.forEach((call) => call());

export const unsubscribeAll = (subscriptions: { unsubscribe(): void }[]) => (): void =>
  subscriptions.forEach((subscription) => subscription.unsubscribe());

/** Spelled out, for every library that copies rows: on Node 20 a spread costs more than most of them do. */
export const incremented = ({ id, label, count }: Row): Row => ({ id, label, count: count + 1 });

/** An array by id, which copies faster than an object or a map. */
export function bumped(rows: Row[], ids: number[]): Row[] {
  const next = rows.slice();
  for (const id of ids) next[id] = incremented(rows[id]!);
  return next;
}
