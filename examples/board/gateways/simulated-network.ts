import { createHttp, type Http } from '../../shared/http.js';
import type { Network } from '../features/network.js';

/** A client that asks the API for the latency, and the failure, that the switches are set to. */
export function simulatedNetwork({ settings, set }: Network['parts']): Http {
  return (method, path, options) => {
    const { latency, failNext } = settings.value;
    if (failNext) set({ failNext: false });
    const headers = { 'x-latency': String(latency), ...(failNext && { 'x-fail': 'yes' }) };
    return createHttp('/api', headers)(method, path, options);
  };
}
