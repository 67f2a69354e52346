import { defineModule } from 'planflow';
import { persist, type PersistFormat } from 'planflow/persist';
import * as z from 'zod/mini';
import { inspect } from '../../shared/inspect.js';
import { TodoInteractor } from './interactor.js';
import { TodoPresenter, TodoRouter } from './presenter.js';
import { TodoStore } from './store.js';
import { undoKeys } from './undo-keys.js';

/** The specification asks for a bare array. */
const format: PersistFormat = {
  encode: ({ data }) => JSON.stringify(data),
  decode: (text) => ({ data: JSON.parse(text) }),
};
const schema = z.array(z.object({ id: z.string(), title: z.string(), completed: z.boolean() }));

export const todosModule = defineModule((scope) => {
  const presenter = new TodoPresenter(new TodoStore(), scope.get(TodoRouter));
  const interactor = scope.own(new TodoInteractor(presenter));
  const onError = ({ message }: Error) => presenter.dispatch({ type: 'storageFailed', reason: message });

  persist(presenter.store.todos, { key: 'todos-planflow', scope, format, schema, onError });
  scope.on(undoKeys(document), presenter.dispatch);
  scope.onStart(() => interactor.showSplash());
  inspect(scope, 'Todos', presenter);
  return { presenter, interactor };
});

export type Todos = ReturnType<typeof todosModule.build>['parts'];
