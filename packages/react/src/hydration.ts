import { useInsertionEffect, useSyncExternalStore } from 'react';
import { noteHydratingCommit, noteHydratingRender, noteMounted } from '../../core/src/internal.js';
import { isRendering, isServerRender } from './renderer.js';

const nothing = (): void => {};

function countMounted(): () => void {
  noteMounted(1);
  return () => noteMounted(-1);
}

/** Tells the engine that React asks for a server's snapshot, and returns whether that is to hydrate. */
export function noteServerSnapshot(): boolean {
  const hydrates = !isServerRender();
  if (hydrates) noteHydratingRender(isRendering);
  return hydrates;
}

/** Whether this render hydrates. If so, the engine learns of it and of its commit. */
export function useHydration(): boolean {
  let hydrates = false;
  // React shows it only by the snapshot that it asks for. Both are the same, so no second render follows.
  useSyncExternalStore(countMounted, nothing, () => void (hydrates = noteServerSnapshot()));
  useInsertionEffect(() => {
    if (!hydrates) return;
    noteHydratingRender(isRendering); // No other effect has run yet, so what has been written is the render's.
    noteHydratingCommit();
  });
  return hydrates;
}
