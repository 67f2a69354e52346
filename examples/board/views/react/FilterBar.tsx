import { useValue } from 'planflow/react';
import type { BoardParts } from '../../features/board.js';

export function FilterBar({ filter }: Pick<BoardParts, 'filter'>) {
  const { text, choices } = useValue(filter.viewModel);
  return (
    <div className="filters" role="search">
      <input
        type="search"
        aria-label="Search cards"
        placeholder="Search cards"
        value={text}
        onChange={({ target }) => filter.search(target.value)}
      />
      <div className="segments" role="group" aria-label="Assigned to">
        {choices.map(({ name, label, chosen }) => (
          <button key={name} aria-pressed={chosen} onClick={() => filter.assignTo(name)}>
            {label}
          </button>
        ))}
      </div>
      <p id="how-to-move" className="muted">
        Drag a card, or use the arrow keys on its grip.
      </p>
    </div>
  );
}
