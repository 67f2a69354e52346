import { useInsertionEffect, useSyncExternalStore } from 'react';
import { noteHydratingCommit, noteHydratingRender } from '../../core/src/internal.js';

const nothing = (): void => {};
const subscribeToNothing = (): (() => void) => nothing;

/** Whether this render hydrates, or is the server's. If so, the engine learns of it and of its commit. */
export function useHydration(): boolean {
  let hydrates = false;
  // React shows it only by the snapshot that it asks for. Both are the same, so no second render follows.
  useSyncExternalStore(subscribeToNothing, nothing, () => {
    hydrates = true;
    noteHydratingRender();
  });
  useInsertionEffect(() => {
    if (!hydrates) return;
    noteHydratingRender(); // No other effect has run yet, so what has been written is the render's.
    noteHydratingCommit();
  });
  return hydrates;
}
