import { useValue } from 'planflow/react';
import { memo, useMemo } from 'react';
import type { BoardParts } from '../../features/board.js';
import { UserBadge } from './UserBadge.js';

export const CardTile = memo(function CardTile({ board, id }: { board: BoardParts; id: string }) {
  const card = useValue(useMemo(() => board.tile(id), [board, id]));
  if (!card) return null;
  return (
    <li className="tile" data-card={id} aria-busy={card.saving} aria-current={card.isOpen}>
      <a href={card.link.href} onClick={card.link.follow}>
        {card.title}
      </a>
      <button className="grip" aria-label={`Move ${id}`} aria-describedby="how-to-move" />
      <div className="facts">
        <span className="kind" data-kind={card.kind}>
          {card.kind}
        </span>
        <span>{card.saving ? 'Saving…' : id}</span>
        {card.comments > 0 && (
          <span className="talk" role="img" aria-label={`Comments: ${card.comments}`}>
            {card.comments}
          </span>
        )}
        {card.assignee && <UserBadge user={card.assignee} />}
      </div>
    </li>
  );
});
