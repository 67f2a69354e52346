import { useModule, useValue } from 'planflow/react';
import { useEffect, useRef } from 'react';
import { boardModule } from '../../features/board.js';
import { watchGestures } from '../gestures.js';
import { BoardColumn } from './BoardColumn.js';
import { CardPage } from './CardPage.js';
import { DemoSwitches } from './DemoSwitches.js';
import { FilterBar } from './FilterBar.js';
import { NoticeList } from './NoticeList.js';
import { UserBadge } from './UserBadge.js';

export function BoardPage() {
  const board = useModule(boardModule);
  const status = useValue(board.status);
  const openId = useValue(board.openId);
  const lanes = useRef<HTMLDivElement>(null);
  useEffect(() => (lanes.current ? watchGestures(lanes.current, board) : undefined), [board]);

  return (
    <div className="app">
      <header className="topbar">
        <h1 className="brand">{board.login.team}</h1>
        <span className="status" role="status" aria-label="Connection" data-status={status}>
          {status}
        </span>
        {status === 'Not loaded' && (
          <button className="small" onClick={board.reload}>
            Try again
          </button>
        )}
        <UserBadge user={board.login.user} />
        <button className="small" onClick={board.logOut}>
          Log out
        </button>
      </header>
      <main>
        <div className="board">
          <FilterBar filter={board.filter} />
          <div className="lanes" ref={lanes}>
            {board.columns.map((column) => (
              <BoardColumn key={column.name} board={board} column={column} />
            ))}
          </div>
        </div>
        {openId && <CardPage key={openId} id={openId} />}
        <NoticeList notices={board.notices} />
      </main>
      <DemoSwitches board={board} />
    </div>
  );
}
