// Every sample in the manual names its file on its first line. Together they are one project, which is compiled,
// and whose tests run here.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { QueryClient } from '@tanstack/query-core';
import { Container } from 'planflow';
import { explore } from 'planflow/testing';
import { compile } from 'test-support/compile';

const folder = '.tmp/docs';
const pages = ['.', 'docs']
  .flatMap((parent) => readdirSync(parent).map((name) => join(parent, name)))
  .filter((path) => path.endsWith('.md'))
  .map((path) => ({ path, text: readFileSync(path, 'utf8') }));
const samples = pages.flatMap(({ path, text }) =>
  [...text.matchAll(/^```(?:[jt]sx?|typescript|vue)\n(.*?)^```/gms)].map(([, code]) => ({
    code,
    name: /^(?:\/\/|<!--) (\S+\.(?:tsx?|vue))\b/.exec(code)?.[1] ?? `unnamed sample in ${path}`,
  })),
);

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
const files = samples.filter(({ name }) => !name.startsWith('unnamed'));
for (const { name, code } of files) writeFileSync(join(folder, name), code);
const compilerOptions = { types: ['jest', 'node', 'vite/client'], noUnusedLocals: true, verbatimModuleSyntax: true };
const project = { extends: '../../tsconfig.json', compilerOptions, include: ['*', '*.vue'], exclude: [] };
writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(project));

test('every sample has a file name of its own', () => {
  expect(samples.map(({ name }) => name)).toEqual([...new Set(files.map(({ name }) => name))]);
});

test('the samples compile', () => {
  expect(compile(folder)).toEqual({ status: 0, output: '' });
}, 120_000);

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (path) =>
  [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('the links in $path lead somewhere', ({ path, text }) => {
  const links = [...text.matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
  const broken = links.filter((link) => {
    const [file, anchor] = link.split('#');
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test("the README's contents list every page", () => {
  const contents = readFileSync('README.md', 'utf8').split('## Manual')[1];
  expect(pages.map(({ path }) => path).filter((path) => !contents.includes(`(${path})`))).toEqual(['README.md']);
});

test("the tarball is named with the package's version", () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const names = pages.flatMap(({ text }) => text.match(/planflow-[\d.]+tgz/g) ?? []);
  expect([...new Set(names)]).toEqual([`planflow-${version}.tgz`]);
});

describe.each(files.filter(({ name }) => name.endsWith('.test.ts')))('$name', ({ name }) => {
  jest.requireActual(resolve(folder, name));
});

test.each(['cached', 'not cached'])(
  "the app's star outlasts a refetch in every order, with a list that is %s",
  (list) => {
    const { Articles } = jest.requireActual(resolve(folder, 'api.ts'));
    const { Queries, readingListModule } = jest.requireActual(resolve(folder, 'reading-list.ts'));

    return explore(async ({ remote, play }) => {
      let article = { id: 'a', title: 'Emma', starred: false };
      const client = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } });
      if (list === 'cached') client.setQueryData(['articles', 'list'], [article]);
      const container = new Container()
        .provide(Queries, () => client)
        .provide(Articles, () => ({
          list: remote('list', () => [article]),
          star: remote('star', (_, starred) => (article = { ...article, starred }), { canFail: true }),
        }));
      const screen = readingListModule.build(container);

      await play(
        () => screen.start(),
        () => screen.parts.star('a', true),
      );

      expect(screen.parts.articles.all.value).toEqual([article]);
      screen.stop();
    });
  },
);
