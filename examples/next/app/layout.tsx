import { preload } from 'planflow/ssr';
import { type ReactNode, Suspense } from 'react';
import { readerModule } from '../../news/reader.js';
import '../../shared/style.css';
import { Providers } from './Providers.js';
import { ReaderPanel } from './ReaderPanel.js';
import { requestContainer } from './request.js';

export const metadata = { title: 'News', icons: 'data:,' };

export default async function Layout({ children }: { children: ReactNode }) {
  // Not awaited: the page is sent first, and the panel is streamed in.
  const reader = preload(readerModule, await requestContainer());
  return (
    <html lang="en">
      <body>
        {children}
        <Providers>
          <Suspense>
            <ReaderPanel preloaded={reader} />
          </Suspense>
        </Providers>
      </body>
    </html>
  );
}
