import { chromium } from '@playwright/test';
import { preview } from 'vite';
import { launchOptions } from '../../e2e/helpers/browser';
import { writeCheckpoint } from '../../src/formats/checkpoint';
import type { Ocean } from '../../src/model/state';

export interface BrowserSpeed {
  readonly browser: string;
  readonly cpuYearsPerSecond: number;
}

/** The CPU engine in Chromium: hands the ocean to the built app's benchmark page, as a user would, and reads its figure. */
export async function benchBrowser(ocean: Ocean, appFolder = 'dist/app'): Promise<BrowserSpeed> {
  const server = await preview({
    build: { outDir: appFolder },
    preview: { host: '127.0.0.1', port: 0 },
    logLevel: 'error',
  });
  try {
    const browser = await chromium.launch(launchOptions());
    try {
      const page = await browser.newPage({ serviceWorkers: 'block' });
      await page.goto(`${server.resolvedUrls?.local[0]}?benchmark`);
      const buffer = Buffer.from(writeCheckpoint(ocean));
      await page
        .locator('input[type=file]')
        .setInputFiles({ name: 'ocean.lsg', mimeType: 'application/octet-stream', buffer });
      const speed = await page.locator('[data-speed=CPU]').getAttribute('data-value', { timeout: 120_000 });
      return { browser: `Chromium ${browser.version()}`, cpuYearsPerSecond: Number(speed) };
    } finally {
      await browser.close();
    }
  } finally {
    await server.close();
  }
}
