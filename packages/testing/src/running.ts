import type { Task } from 'planflow';
import { nextTurn } from './wait.js';

/** What the kit needs of an interactor. */
export interface Cancellable {
  cancel(): void;
  settled(): Promise<void>;
}

/** The names of the tasks that are still running once pending promises have had their turn. */
export async function stillRunning(interactors: readonly Cancellable[]): Promise<string[]> {
  const busy = new Set(interactors);
  const settled = interactors.map((interactor) => interactor.settled().then(() => busy.delete(interactor)));
  await Promise.race([Promise.all(settled), nextTurn()]);
  return [...busy].flatMap((interactor) => {
    const fields = Object.entries(interactor).filter(
      ([, field]) => (field as Partial<Task> | undefined)?.running?.value,
    );
    const names = fields.length ? fields.map(([name]) => name) : ['(a private task)'];
    return names.map((name) => `${interactor.constructor.name}.${name}`);
  });
}
