'use client';

import { useRouter } from 'next/navigation.js';
import { ContainerProvider } from 'planflow/react';
import { type ReactNode, useMemo } from 'react';
import { createContainer } from '../../news/container.js';
import { createHttp } from '../../shared/http.js';

/** Gives a container to the page at `url`. Next.js renders another page for each URL, so this one's never changes. */
export function Providers({ url = null, children }: { url?: string | null; children: ReactNode }) {
  const { push, replace, back } = useRouter();
  const container = useMemo(
    () =>
      createContainer(createHttp(), { url: () => url, listen: () => () => {}, href: (to) => to, push, replace, back }),
    [url, push, replace, back],
  );
  return <ContainerProvider container={container}>{children}</ContainerProvider>;
}
