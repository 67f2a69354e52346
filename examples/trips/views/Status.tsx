import { useValue } from 'planflow/react';
import type { Trips } from '../features/trips.js';

export function Status({ trips }: { trips: Trips }) {
  const { hint, problem, canRetry } = useValue(trips.status);
  return (
    <>
      <p className="muted">{hint}</p>
      <p role="alert" className="problem">
        {problem}
      </p>
      {canRetry && <button onClick={() => trips.interactor.watch()}>Try again</button>}
    </>
  );
}
