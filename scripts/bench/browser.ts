import { chromium } from '@playwright/test';
import { launchOptions } from '../../e2e/helpers/browser';
import { serveSite } from '../../e2e/helpers/site';
import { writeCheckpoint } from '../../src/formats/checkpoint';
import type { Ocean } from '../../src/model/state';
import { ROUNDS } from './cpu';
import { benchPage, type PageCost } from './page';

export interface BrowserSpeed extends PageCost {
  readonly browser: string;
  readonly browserYearsPerSecond: number;
}

/** Hands the ocean to the built app's benchmark page, as a user would, and then measures the app itself. */
export async function benchBrowser(ocean: Ocean): Promise<BrowserSpeed> {
  const [site, browser] = [await serveSite(), await chromium.launch(launchOptions())];
  try {
    const page = await browser.newPage({ serviceWorkers: 'block' });
    const buffer = Buffer.from(writeCheckpoint(ocean));
    const speeds: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      await page.goto(`${site.url}?benchmark`);
      await page.locator('input[type=file]').setInputFiles({ name: 'ocean.lsg', mimeType: '', buffer });
      speeds.push(Number(await page.locator('[data-speed=CPU]').getAttribute('data-value', { timeout: 120_000 })));
    }
    await page.close();
    return {
      browser: `Chromium ${browser.version()}`,
      browserYearsPerSecond: Math.max(...speeds),
      ...(await benchPage(browser, site)),
    };
  } finally {
    await browser.close();
    await site.close();
  }
}
