import { chromium } from '@playwright/test';
import { launchOptions } from '../../e2e/helpers/browser';
import { serveSite } from '../../e2e/helpers/site';
import { writeCheckpoint } from '../../src/formats/checkpoint';
import type { Ocean } from '../../src/model/state';
import { benchPage, type PageCost } from './page';
import { inPairs } from './pairs';

const PAIRS = 5;

export interface BrowserSpeed extends PageCost {
  readonly browser: string;
  /** On one thread. */
  readonly browserYearsPerSecond: number;
  /** That over the native baseline's speed; null without one. */
  readonly browserTimesNative: number | null;
}

/**
 * Hands the ocean to the built app's benchmark page, as a user would, and then measures the app itself.
 * @param native runs the baseline, and gives its years a second
 */
export async function benchBrowser(ocean: Ocean, native?: () => number): Promise<BrowserSpeed> {
  const [site, browser] = [await serveSite(), await chromium.launch(launchOptions())];
  try {
    const page = await browser.newPage({ serviceWorkers: 'block' });
    const buffer = Buffer.from(writeCheckpoint(ocean));
    const ours = async (): Promise<number> => {
      await page.goto(`${site.url}?benchmark`);
      await page.locator('input[type=file]').setInputFiles({ name: 'ocean.lsg', mimeType: '', buffer });
      return Number(await page.locator('[data-speed=CPU]').getAttribute('data-value', { timeout: 120_000 }));
    };
    const { first, ratio } = await inPairs(PAIRS, ours, native ?? (() => NaN));
    await page.close();
    return {
      browser: `Chromium ${browser.version()}`,
      browserYearsPerSecond: first,
      browserTimesNative: native ? ratio : null,
      ...(await benchPage(browser, site)),
    };
  } finally {
    await browser.close();
    await site.close();
  }
}
