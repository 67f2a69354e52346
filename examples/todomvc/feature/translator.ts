import { createTranslator } from 'planflow';
import type { TodoStore } from './store.js';

export type TodoAction =
  | { type: 'added'; id: string; title: string }
  | { type: 'toggled' | 'removed' | 'editBegan'; id: string }
  | { type: 'editCommitted'; id: string; title: string }
  | { type: 'editCancelled' | 'allToggled' | 'completedCleared' | 'splashEnded' }
  | { type: 'storageFailed'; reason: string };

export const todoTranslator = createTranslator<TodoAction, TodoStore>({
  added: ({ id, title }, { todos }) => todos.set({ id, title, completed: false }),
  toggled: ({ id }, { todos }) => todos.modify(id, (todo) => (todo.completed = !todo.completed)),
  removed: ({ id }, { todos }) => todos.remove(id),
  editBegan: ({ id }, { editing }) => editing.next(id),
  editCancelled: (_, { editing }) => editing.next(null),
  editCommitted: ({ id, title }, { todos, editing }) => {
    if (editing.value !== id) return; // The field also loses the focus after Escape.
    editing.next(null);
    if (title) todos.modify(id, (todo) => (todo.title = title));
    else todos.remove(id);
  },
  allToggled: (_, { todos }) => {
    const completed = todos.all.value.some((todo) => !todo.completed);
    for (const id of todos.ids.value) todos.modify(id, (todo) => (todo.completed = completed));
  },
  completedCleared: (_, { todos }) => {
    for (const { id, completed } of todos.all.value) if (completed) todos.remove(id);
  },
  splashEnded: (_, { splash }) => splash.next(false),
  storageFailed: ({ reason }, { problem }) => problem.next(reason),
});
