import { derive, Presenter, token } from 'planflow';
import type { Router } from 'planflow/router';
import type { TodoStore } from './store.js';
import { type TodoAction, todoTranslator } from './translator.js';

export const routes = { all: '/', active: '/active', completed: '/completed' } as const;
export type TodoRouter = Router<typeof routes>;
export const TodoRouter = token<TodoRouter>('TodoRouter');

const filters = [
  { name: 'all', label: 'All' },
  { name: 'active', label: 'Active' },
  { name: 'completed', label: 'Completed' },
] as const;

export class TodoPresenter extends Presenter<TodoAction, TodoStore> {
  /** The list has only ids, and each row follows its own todo. So toggling one renders one row. */
  readonly viewModel;

  constructor(store: TodoStore, router: TodoRouter) {
    super(store, todoTranslator);
    const filter = derive(router.current, (route) => route?.name ?? 'all');
    this.viewModel = derive(
      [store.todos.all, filter, store.splash, store.problem],
      (todos, current, splash, problem) => {
        const left = todos.filter((todo) => !todo.completed).length;
        return {
          splash,
          problem,
          hasTodos: todos.length > 0,
          ids: todos
            .filter((todo) => current === 'all' || todo.completed === (current === 'completed'))
            .map(({ id }) => id),
          left,
          unit: left === 1 ? 'item left' : 'items left',
          canClear: left < todos.length,
          filters: filters.map(({ name, label }) => ({ label, href: router.href(name), selected: name === current })),
        };
      },
    );
  }
}
