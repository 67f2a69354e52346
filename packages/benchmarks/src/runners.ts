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

export const inNode =
  (workload: string, size = 1): Runner =>
  async (library) =>
    runInNode(
      `import { library } from './libraries/${library}'; import { work } from './workloads'; work(library);`,
      workload,
      String(size),
    );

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
