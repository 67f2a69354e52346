import { createHttp, type Http } from '../../shared/http.js';
import type { Preferences } from '../features/preferences/preferences.js';

/** A client that asks the API for the latency, and the failure, that the panel is set to. */
export function simulatedNetwork({ presenter, interactor }: Preferences['parts']): Http {
  return async (method, path, options) => {
    const { latency, failNext } = presenter.settings.value;
    const http = createHttp('/api', { 'x-latency': String(latency), ...(failNext && { 'x-fail': 'yes' }) });
    try {
      return await http(method, path, options);
    } finally {
      // Nobody sees an aborted call fail, so it does not count as the next one.
      if (failNext && !options.signal?.aborted) interactor.change({ failNext: false });
    }
  };
}
