import { useValue } from 'planflow/react';
import { memo } from 'react';
import type { Todos } from '../feature/todos.js';

export const TodoItem = memo(function TodoItem({ id, todos: { presenter, interactor } }: { id: string; todos: Todos }) {
  const todo = useValue(presenter.store.todos.item(id));
  const editing = useValue(presenter.store.editing, (edited) => edited === id);
  const { dispatch } = presenter;
  if (!todo) return null;

  return (
    <li
      data-testid="todo-item"
      className={[todo.completed && 'completed', editing && 'editing'].filter(Boolean).join(' ')}
    >
      <div className="view">
        <input
          className="toggle"
          type="checkbox"
          aria-label="Toggle Todo"
          checked={todo.completed}
          onChange={() => dispatch({ type: 'toggled', id })}
        />
        <label data-testid="todo-title" onDoubleClick={() => dispatch({ type: 'editBegan', id })}>
          {todo.title}
        </label>
        <button className="destroy" aria-label="Delete" onClick={() => dispatch({ type: 'removed', id })} />
      </div>
      {editing && (
        <input
          className="edit"
          aria-label="Edit"
          autoFocus
          defaultValue={todo.title}
          ref={(input) => {
            // React's onBlur listens for focusout, and so misses a plain blur event.
            if (input) input.onblur = () => interactor.commitEdit(id, input.value);
          }}
          onKeyDown={({ key, currentTarget, nativeEvent }) => {
            if (nativeEvent.isComposing) return;
            if (key === 'Enter') interactor.commitEdit(id, currentTarget.value);
            if (key === 'Escape') dispatch({ type: 'editCancelled' });
          }}
        />
      )}
    </li>
  );
});
