import type { Notice } from '../../features/notice.js';

export function NoticeLine({ notice, onRetry }: { notice: Notice; onRetry: () => void }) {
  return (
    <div role="status" className="row notice">
      <span className={notice.retry ? 'problem' : 'muted'}>{notice.text}</span>
      {notice.retry && (
        <button className="small" onClick={onRetry}>
          {notice.retry}
        </button>
      )}
    </div>
  );
}
