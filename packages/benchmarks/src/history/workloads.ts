// The workload of undo.
import { createRows, type Listener, type Row } from '../library.js';
import { createListener, time, visitor, type Workloads } from '../measure.js';

/** Loads the rows and subscribes to each. `bump` adds 1 to a row's count as one step, and the listener hears the count. */
export type History = (rows: Row[], listener: Listener) => { bump(id: number): void; undo(): void; redo(): void };

export const workloads: Workloads<History> = {
  /** Three actions: a step is recorded, undone and redone. */
  step(history, size) {
    const { bump, undo, redo } = history(createRows(size), createListener());
    const nextId = visitor(size);
    const step = (): void => {
      bump(nextId());
      undo();
      redo();
    };
    return time(step, 3, (nth, call) => Math.ceil(nth / size) - (call === 1 ? 1 : 0));
  },
};
