/** The little that the kit uses of Node's `process`, which a browser lacks. */
interface Process {
  getBuiltinModule?(name: string): unknown;
  getActiveResourcesInfo?(): string[];
  on?(event: string, listener: (reason: unknown) => void): void;
  off?(event: string, listener: (reason: unknown) => void): void;
  listenerCount?(event: string): number;
}

export function nodeProcess(): Process | undefined {
  return (globalThis as { process?: Process }).process;
}

/** A module of Node, from 20.16 on. An import would break a bundle for the browser. */
export function builtIn<Module>(name: string): Module | undefined {
  return nodeProcess()?.getBuiltinModule?.(name) as Module | undefined;
}

export function openChannel(): MessageChannel | undefined {
  // Jest's jsdom has no MessageChannel among its globals.
  const Channel = globalThis.MessageChannel ?? builtIn<typeof globalThis>('node:worker_threads')?.MessageChannel;
  return Channel && new Channel();
}

/** Whether a timer function is one of Jest's, Vitest's or Sinon's. Those of node:test cannot be told from real ones. */
export function isKnownFake(startTimer: object): boolean {
  return 'clock' in startTimer || 'mock' in startTimer;
}
