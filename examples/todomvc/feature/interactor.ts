import { Interactor } from 'planflow';
import { map, timer } from 'rxjs';
import type { TodoAction } from './translator.js';

export const SPLASH_TIME = 400;

export class TodoInteractor extends Interactor<TodoAction> {
  readonly showSplash = this.task(() => timer(SPLASH_TIME).pipe(map(() => ({ type: 'splashEnded' }))));

  add(text: string): void {
    const title = text.trim();
    if (title) this.dispatcher.dispatch({ type: 'added', id: crypto.randomUUID(), title });
  }

  commitEdit(id: string, text: string): void {
    this.dispatcher.dispatch({ type: 'editCommitted', id, title: text.trim() });
  }
}
