import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Playwright's launch options for the Chromium in CHROMIUM_PATH, or else the first one on PATH. */
export function chromiumOptions() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
  const candidates = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM_PATH || candidates.find(existsSync);
  if (!executablePath) throw new Error('Found no Chromium on PATH. Install one, or set CHROMIUM_PATH to its program.');
  return {
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  };
}
