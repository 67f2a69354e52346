import { useModule, useValue } from 'planflow/react';
import { useState } from 'react';
import { submit } from '../../shared/submit.js';
import { todosModule } from '../feature/todos.js';
import { TodoItem } from './TodoItem.js';

export function App() {
  const todos = useModule(todosModule);
  const view = useValue(todos.presenter.viewModel);
  const { dispatch } = todos.presenter;
  const showsList = !view.splash && view.hasTodos;
  const [text, setText] = useState('');
  const add = () => {
    todos.interactor.add(text);
    setText('');
  };

  return (
    <section className="todoapp">
      <header className="header">
        <h1>todos</h1>
        {/* Unlike `disabled`, `aria-disabled` lets a button keep the focus after the last step. */}
        <div className="history">
          <button aria-disabled={!view.canUndo} onClick={() => dispatch({ type: 'undo' })}>
            Undo
          </button>
          <button aria-disabled={!view.canRedo} onClick={() => dispatch({ type: 'redo' })}>
            Redo
          </button>
        </div>
        <form onSubmit={submit(add)}>
          <input
            className="new-todo"
            placeholder="What needs to be done?"
            autoFocus
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        </form>
      </header>
      {view.splash && <p className="splash">Getting ready…</p>}
      <section className="main" hidden={!showsList}>
        <input
          id="toggle-all"
          className="toggle-all"
          type="checkbox"
          checked={!view.left}
          onChange={() => dispatch({ type: 'allToggled' })}
        />
        <label htmlFor="toggle-all">Mark all as complete</label>
        <ul className="todo-list">
          {view.ids.map((id) => (
            <TodoItem key={id} id={id} todos={todos} />
          ))}
        </ul>
      </section>
      <footer className="footer" hidden={!showsList}>
        <span className="todo-count" data-testid="todo-count">
          <strong>{view.left}</strong> {view.unit}
        </span>
        <ul className="filters">
          {view.filters.map(({ label, href, selected }) => (
            <li key={href}>
              <a href={href} className={selected ? 'selected' : undefined}>
                {label}
              </a>
            </li>
          ))}
        </ul>
        <button
          className="clear-completed"
          hidden={!view.canClear}
          onClick={() => dispatch({ type: 'completedCleared' })}
        >
          Clear completed
        </button>
      </footer>
      <p role="alert" className="problem">
        {view.problem}
      </p>
    </section>
  );
}
