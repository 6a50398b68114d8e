/** The page as a user meets it: its first picture, and what drawing costs the ocean and the page's thread. */
import { gzipSync } from 'node:zlib';
import type { Browser, Page } from '@playwright/test';
import { untilDrawn, untilPaused } from '../../e2e/helpers/page';
import { builtFile, FOLDER, type Site } from '../../e2e/helpers/site';
import type { ViewInput } from '../../src/plots/view';
import { median } from './measure';

const FOUR_PANELS: readonly ViewInput[] = [
  { kind: 'map' },
  { kind: 'overturning', period: 'mean' },
  { kind: 'section', field: 'salinity' },
  { kind: 'series' },
];
const VIEWPORT = { width: 1280, height: 800 };
const ROUNDS = 3;
const RUNNING_MS = 8000;

export interface PageCost {
  readonly firstPictureSeconds: number;
  /** Of all that was asked for before that picture, each file gzipped. */
  readonly firstPictureMegabytes: number;
  readonly fourPanelsYearsPerSecond: number;
  readonly noPanelsYearsPerSecond: number;
  /** While running with four panels; 0 if none reached the 50 ms from which the browser reports them. */
  readonly longestTaskMilliseconds: number;
}

/** The page's own clock, as polling from outside would add to it. A map's tools appear with its picture. */
const NOTE_FIRST_PICTURE = `new MutationObserver(() => {
  if (!window.firstPicture && document.querySelector('.map-tools')) window.firstPicture = performance.timeOrigin + performance.now();
}).observe(document, { childList: true, subtree: true })`;

async function firstPicture(browser: Browser, site: Site): Promise<{ seconds: number; megabytes: number }> {
  const page = await browser.newPage({ viewport: VIEWPORT, serviceWorkers: 'block' });
  const asked: { path: string; at: number }[] = [];
  page.context().on('request', (request) => asked.push({ path: new URL(request.url()).pathname, at: Date.now() }));
  await page.addInitScript(NOTE_FIRST_PICTURE);
  await page.goto(site.url);
  await untilPaused(page);
  const [start, drawn] = await page.evaluate<[number, number]>('[performance.timeOrigin, window.firstPicture]');
  await page.close();
  const paths = new Set(
    asked.filter(({ at }) => at < drawn).map(({ path }) => path.slice(FOLDER.length) || 'index.html'),
  );
  const sizes = await Promise.all([...paths].map(async (path) => gzipSync(await builtFile(path)).length));
  return { seconds: (drawn - start) / 1000, megabytes: sizes.reduce((a, b) => a + b) / 1e6 };
}

/** A hidden page draws nothing, which is how it has no panels. */
async function speedOf(page: Page, hidden: boolean): Promise<number> {
  await page.evaluate(
    `Object.defineProperty(document, 'hidden', { value: ${hidden}, configurable: true }); document.dispatchEvent(new Event('visibilitychange'))`,
  );
  await page.waitForTimeout(1000);
  return page.evaluate<number>(`(async () => {
    const read = () => [Number(document.querySelector('.run-bar').dataset.step), performance.now()];
    const [from, began] = read();
    await new Promise((resolve) => setTimeout(resolve, ${RUNNING_MS}));
    const [to, ended] = read();
    return (1000 * (to - from)) / 12 / (ended - began);
  })()`);
}

export async function benchPage(browser: Browser, site: Site): Promise<PageCost> {
  const firsts = [];
  for (let round = 0; round < ROUNDS; round++) firsts.push(await firstPicture(browser, site));

  const page = await browser.newPage({ viewport: VIEWPORT, serviceWorkers: 'block' });
  await page.goto(`${site.url}#views=${encodeURIComponent(JSON.stringify(FOUR_PANELS))}`);
  await untilDrawn(page);
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.evaluate(`window.longest = 0; new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) window.longest = Math.max(window.longest, duration);
  }).observe({ type: 'longtask' })`);
  const [drawing, hidden]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    drawing.push(await speedOf(page, false));
    hidden.push(await speedOf(page, true));
  }
  const longestTaskMilliseconds = await page.evaluate<number>('window.longest');
  await page.close();
  return {
    firstPictureSeconds: median(firsts.map(({ seconds }) => seconds)),
    firstPictureMegabytes: median(firsts.map(({ megabytes }) => megabytes)),
    fourPanelsYearsPerSecond: median(drawing),
    noPanelsYearsPerSecond: median(hidden),
    longestTaskMilliseconds,
  };
}
