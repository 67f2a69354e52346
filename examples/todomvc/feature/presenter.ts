import { derive, deriveRows, Presenter, token } from 'planflow';
import type { Router } from 'planflow/router';
import type { Todo, TodoStore } from './store.js';
import { type TodoAction, todoTranslator } from './translator.js';

export const routes = { all: '/', active: '/active', completed: '/completed' } as const;
export type TodoRouter = Router<typeof routes>;
export const TodoRouter = token<TodoRouter>('TodoRouter');

const filters = [
  { name: 'all', label: 'All' },
  { name: 'active', label: 'Active' },
  { name: 'completed', label: 'Completed' },
] as const;

const queries = {
  all: {},
  active: { where: (todo: Todo) => !todo.completed },
  completed: { where: (todo: Todo) => todo.completed },
};

export class TodoPresenter extends Presenter<TodoAction, TodoStore> {
  /** The list has only ids, and each row follows its own todo. So toggling one renders one row. */
  readonly viewModel;

  constructor(store: TodoStore, router: TodoRouter) {
    super(store, todoTranslator);
    const filter = derive(router.current, (route) => route?.name ?? 'all');
    const shown = deriveRows(
      store.todos,
      derive(filter, (name) => queries[name]),
    );
    const active = deriveRows(store.todos, queries.active);
    const { todos, history } = store;
    this.viewModel = derive((get) => {
      const left = get(active.total);
      return {
        splash: get(store.splash),
        problem: get(store.problem),
        hasTodos: get(todos.size) > 0,
        ids: get(shown.ids),
        left,
        unit: left === 1 ? 'item left' : 'items left',
        canClear: left < get(todos.size),
        canUndo: get(history.canUndo),
        canRedo: get(history.canRedo),
        filters: filters.map(({ name, label }) => ({ label, href: router.href(name), selected: name === get(filter) })),
      };
    });
  }
}
