// What the engine can be doing. In a file with no imports, a bundler puts each number in the place of its name.

export const IDLE = 0;
/** Inside `batch`: changes apply at once, and are published when it ends. */
export const BATCHING = 1;
/** Inside a translator: writes apply, dispatches wait. */
export const WRITING = 2;
/** Inside a subscriber: writes and dispatches both wait. */
export const WAITING = 3;
