import { useValue } from 'planflow/react';
import type { BoardParts } from '../../features/board.js';

export function NoticeList({ notices }: Pick<BoardParts, 'notices'>) {
  const all = useValue(notices.all);
  const announcement = useValue(notices.announcement);
  return (
    <div className="notices">
      {all.map(({ what, reason }) => (
        <div key={what} className="toast" role="alert">
          <p>
            <b>{what}</b> {reason}
          </p>
          <button className="close" aria-label="Dismiss" onClick={() => notices.dismiss(what)} />
        </div>
      ))}
      <div className="unseen" aria-live="polite">
        {announcement}
      </div>
    </div>
  );
}
