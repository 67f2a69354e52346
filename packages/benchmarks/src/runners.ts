import { type Browser, chromium } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { bundle } from '../../../scripts/bundle.js';
import { chromiumOptions } from '../../../scripts/chromium.js';

/** Takes one measurement of a subject, in a new process or page. */
export type Runner = (subject: string) => Promise<number>;

const built = new Map<string, string>();
const once = (source: string): string =>
  built.get(source) ?? built.set(source, bundle(source, 'src').code).get(source)!;

export function runInNode(source: string, ...args: string[]): number {
  writeFileSync('dist/subject.js', once(source));
  return Number(execFileSync(process.execPath, ['--expose-gc', 'dist/subject.js', ...args], { encoding: 'utf8' }));
}

/** Each subject and workload has a process of its own, so that no library warms or pollutes another's code. */
const inNodeFrom =
  (subjects: string, workloads: string) =>
  (workload: string, size = 1): Runner =>
  async (subject) =>
    runInNode(
      `import { library } from './${subjects}/${subject}';
      import { workloads } from './${workloads}';
      const [name, size] = process.argv.slice(2);
      console.log(await workloads[name](library, Number(size)));`,
      workload,
      String(size),
    );

export const inNode = inNodeFrom('libraries', 'workloads');
export const onGraph = inNodeFrom('graphs', 'graphs/workloads');
export const onPage = inNodeFrom('pages', 'pages/workloads');
export const onGuesses = inNodeFrom('guesses', 'guesses/workloads');
export const onHistory = inNodeFrom('history', 'history/workloads');

export const onSaving =
  (size: number): Runner =>
  async (subject) =>
    runInNode("import './saving';", subject, String(size));

let browser: Browser | undefined;

export const inChromium =
  (every: number): Runner =>
  async (name) => {
    browser ??= await chromium.launch(chromiumOptions());
    const page = await browser.newPage();
    await page.setContent('<main hidden></main>');
    await page.addScriptTag({ content: `{ ${once(`import './browser/${name}';`)} }` });
    const nanoseconds = await page.evaluate<number>(`measure(${every})`);
    await page.close();
    return nanoseconds;
  };

export async function closeChromium(): Promise<void> {
  if (browser) console.log(`\nChromium ${browser.version()}`);
  await browser?.close();
}
