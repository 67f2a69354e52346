import type { QueryObserverResult } from '@tanstack/query-core';
import type { Texts } from './texts.js';

/** A line about the state of a request. Only a failure has a `retry` label. */
export interface Notice {
  readonly text: string;
  readonly retry?: string;
}

export const failureOf = (texts: Texts): Notice => ({ text: texts.failed, retry: texts.retry });

/** It says nothing of a refetch behind data that is showing. */
export function noticeOf(query: QueryObserverResult, texts: Texts, whenReady = ''): Notice {
  if (query.isError && !query.isFetching) return failureOf(texts);
  return { text: query.isSuccess && !query.isPlaceholderData ? whenReady : texts.loading };
}
