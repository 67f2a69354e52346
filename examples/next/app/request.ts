import { headers } from 'next/headers.js';
import type { Container } from 'planflow';
import { createContainer } from '../../news/container.js';
import { createServerHttp } from '../../news/server-http.js';

/** A container for the user of this request. */
export async function requestContainer(): Promise<Container> {
  return createContainer(createServerHttp((await headers()).get('cookie') ?? ''));
}
