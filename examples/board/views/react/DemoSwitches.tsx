import { useDependency, useValue } from 'planflow/react';
import type { BoardParts } from '../../features/board.js';
import { Network } from '../../features/network.js';

export function DemoSwitches({ board }: { board: BoardParts }) {
  const network = useDependency(Network).parts;
  const { latency, failNext } = useValue(network.settings);
  const large = useValue(board.large);
  return (
    <footer className="switches">
      <label>
        Latency
        <select value={latency} onChange={({ target }) => network.set({ latency: Number(target.value) })}>
          {network.latencies.map((ms) => (
            <option key={ms} value={ms}>
              {ms} ms
            </option>
          ))}
        </select>
      </label>
      <label>
        <input type="checkbox" checked={failNext} onChange={() => network.set({ failNext: !failNext })} />
        Fail the next call
      </label>
      <label>
        <input type="checkbox" checked={large} onChange={() => board.resize(!large)} />
        100,000 cards
      </label>
      <button className="small" onClick={() => board.hangUp()}>
        Drop the connection
      </button>
    </footer>
  );
}
