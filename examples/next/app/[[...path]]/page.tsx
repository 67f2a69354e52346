import { preload } from 'planflow/ssr';
import { newsModule } from '../../../news/news.js';
import { NewsView } from '../NewsView.js';
import { Providers } from '../Providers.js';
import { requestContainer } from '../request.js';

export default async function Page({ params }: { params: Promise<{ path?: string[] }> }) {
  const { path = [] } = await params;
  const preloaded = await preload(newsModule, await requestContainer());
  return (
    <Providers url={`/${path.join('/')}`}>
      <NewsView preloaded={preloaded} />
    </Providers>
  );
}
