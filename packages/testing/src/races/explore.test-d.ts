import { explore, type ExploreContext } from 'planflow/testing';
import { expectType } from '../../../../tests/support/types.js';

declare const { remote, play }: ExploreContext;

expectType(explore(async () => {}, { limit: 10, replay: 's1' })).toBe<Promise<number>>(true);

expectType(remote('find', async (text: string) => [text])).toBe<(text: string) => Promise<string[]>>(true);
expectType(remote('count', () => 1 + 1, { canFail: true })).toBe<() => Promise<number>>(true);

// A port gives the parameters their types, and may pass more than the function takes.
export const library: { find(text: string, signal: AbortSignal): Promise<string[]> } = {
  find: remote('find', (text) => [text.trim()]),
};

// @ts-expect-error A step is a function.
void play(Promise.resolve());
// @ts-expect-error A step gets no arguments.
void play((text: string) => text);
