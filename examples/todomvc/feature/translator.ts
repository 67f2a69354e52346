import { createTranslator } from 'planflow';
import type { TodoStore } from './store.js';

export type TodoAction =
  | { type: 'added'; id: string; title: string }
  | { type: 'toggled' | 'removed' | 'editBegan'; id: string }
  | { type: 'editCommitted'; id: string; title: string }
  | { type: 'editCancelled' | 'allToggled' | 'completedCleared' | 'undo' | 'redo' | 'splashEnded' }
  | { type: 'storageFailed'; reason: string };

export const todoTranslator = createTranslator<TodoAction, TodoStore>({
  added: ({ id, title }, { todos, history }) => history.record(() => todos.set({ id, title, completed: false })),
  toggled: ({ id }, { todos, history }) =>
    history.record(() => todos.modify(id, (todo) => (todo.completed = !todo.completed))),
  removed: ({ id }, { todos, history }) => history.record(() => todos.remove(id)),
  editBegan: ({ id }, { editing }) => editing.next(id),
  editCancelled: (_, { editing }) => editing.next(null),
  editCommitted: ({ id, title }, { todos, editing, history }) => {
    if (editing.value !== id) return; // The field also loses the focus after Escape.
    editing.next(null);
    history.record(() => (title ? todos.modify(id, (todo) => (todo.title = title)) : todos.remove(id)));
  },
  allToggled: (_, { todos, history }) => {
    const completed = todos.all.value.some((todo) => !todo.completed);
    history.record(() => {
      for (const id of todos.ids.value) todos.modify(id, (todo) => (todo.completed = completed));
    });
  },
  completedCleared: (_, { todos, history }) => {
    history.record(() => {
      for (const { id, completed } of todos.all.value) if (completed) todos.remove(id);
    });
  },
  undo: (_, { history }) => history.undo(),
  redo: (_, { history }) => history.redo(),
  splashEnded: (_, { splash }) => splash.next(false),
  storageFailed: ({ reason }, { problem }) => problem.next(reason),
});
