import type { Texts } from './texts.js';

export type Status = 'loading' | 'ready' | 'failed';

/** A line about the state of a request. Only a failure has a `retry` label. */
export interface Notice {
  readonly text: string;
  readonly retry?: string;
}

export function noticeOf(status: Status, texts: Texts, whenReady = ''): Notice {
  if (status === 'failed') return { text: texts.failed, retry: texts.retry };
  return { text: status === 'loading' ? texts.loading : whenReady };
}

/** What stands in for a list that has not arrived, or is empty. */
export function hintOf(list: readonly unknown[] | undefined, status: Status, texts: Texts, whenEmpty: string): string {
  if (!list) return noticeOf(status, texts).text;
  return list.length ? '' : whenEmpty;
}
