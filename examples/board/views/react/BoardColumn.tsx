import { useValue } from 'planflow/react';
import { useEffect, useRef } from 'react';
import type { BoardParts } from '../../features/board.js';
import type { ColumnParts } from '../../features/column.js';
import { ROW, watchViewport } from '../viewport.js';
import { CardTile } from './CardTile.js';

export function BoardColumn({ board, column }: { board: BoardParts; column: ColumnParts }) {
  const { ids, total, offset, count, isEmpty } = useValue(column.viewModel);
  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => (scroller.current ? watchViewport(scroller.current, column) : undefined), [column]);

  return (
    <section className="column" aria-label={column.name}>
      <h2>
        {column.name} <span className="count">{count}</span>
      </h2>
      <div className="scroller" ref={scroller}>
        <div className="track" style={{ height: total * ROW }}>
          <ul style={{ top: offset * ROW }}>
            {ids.map((id) => (
              <CardTile key={id} board={board} id={id} />
            ))}
          </ul>
        </div>
        {isEmpty && <p className="empty">No cards</p>}
      </div>
    </section>
  );
}
