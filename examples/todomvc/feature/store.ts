import { collection, state, Store, undoHistory } from 'planflow';

export interface Todo {
  readonly id: string;
  readonly title: string;
  readonly completed: boolean;
}

export class TodoStore extends Store {
  readonly todos = collection((todo: Todo) => todo.id);
  readonly history = undoHistory();
  /** The id of the todo that is being edited. */
  readonly editing = state<string | null>(null);
  readonly splash = state(true);
  readonly problem = state('');
}
