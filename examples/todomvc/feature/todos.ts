import { defineModule } from 'planflow';
import { persist } from 'planflow/persist';
import { inspect } from '../../shared/inspect.js';
import { TodoInteractor } from './interactor.js';
import { TodoPresenter, TodoRouter } from './presenter.js';
import { ensureSavedList, savedTodos } from './saved-todos.js';
import { TodoStore } from './store.js';
import { undoKeys } from './undo-keys.js';

export const todosModule = defineModule((scope) => {
  const presenter = new TodoPresenter(new TodoStore(), scope.get(TodoRouter));
  const interactor = scope.own(new TodoInteractor(presenter));
  const onError = ({ message }: Error) => presenter.dispatch({ type: 'storageFailed', reason: message });

  scope.onStart(ensureSavedList);
  persist(presenter.store.todos, { ...savedTodos, scope, onError });
  scope.on(undoKeys(document), presenter.dispatch);
  scope.onStart(() => interactor.showSplash());
  inspect(scope, 'Todos', presenter);
  return { presenter, interactor };
});

export type Todos = ReturnType<typeof todosModule.build>['parts'];
