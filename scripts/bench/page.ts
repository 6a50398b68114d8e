/** The page as a user meets it: its first picture, and what threads, a control and drawing do to the ocean's speed. */
import { gzipSync } from 'node:zlib';
import type { Browser, Page } from '@playwright/test';
import { button, openSidebar, untilDrawn, untilPaused } from '../../e2e/helpers/page';
import { builtFile, FOLDER, serveSite, type Site } from '../../e2e/helpers/site';
import { withCores } from '../../e2e/helpers/threads';
import type { ViewInput } from '../../src/plots/view';
import { median } from './measure';
import { inPairs, type Pair } from './pairs';

const FOUR_PANELS: readonly ViewInput[] = [
  { kind: 'map' },
  { kind: 'overturning', period: 'mean' },
  { kind: 'section', field: 'salinity' },
  { kind: 'series' },
];
const VIEWPORT = { width: 1280, height: 800 };
const ROUNDS = 3;

export interface Effort {
  readonly pairs: number;
  /** Of each measurement, and of the running before it. */
  readonly seconds: number;
  readonly leadSeconds: number;
}

const THOROUGH: Effort = { pairs: 5, seconds: 5, leadSeconds: 1 };

export interface PageCost {
  readonly firstPictureSeconds: number;
  /** Of all that was asked for before that picture, each file gzipped. */
  readonly firstPictureMegabytes: number;
  readonly fourPanelsYearsPerSecond: number;
  readonly noPanelsYearsPerSecond: number;
  /** Those two are on all the threads that do best. This is their ratio, and the same on one thread. */
  readonly fourPanelsShare: number;
  readonly fourPanelsShareOnOneThread: number;
  /** Years a second of `earth-today` with two threads, and with one. */
  readonly pageThreads: Pair;
  /** The same with a control and without, in a page that has no shared memory. */
  readonly pageFork: Pair;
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

interface Visit {
  /** The most threads that the ocean may have; by default the machine's own. `unshared` serves it without isolation. */
  readonly threads?: number | 'unshared';
  readonly world: string;
  readonly views?: readonly ViewInput[];
}

/** Gives `measure` a paused page for each visit, each from a server of its own. */
async function withPages<Result>(
  browser: Browser,
  visits: readonly Visit[],
  measure: (...pages: Page[]) => Promise<Result>,
): Promise<Result> {
  const opened: { site: Site; page: Page }[] = [];
  try {
    for (const { threads, world, views = [{ kind: 'map' }] } of visits) {
      const [site, page] = [await serveSite(), await browser.newPage({ viewport: VIEWPORT, serviceWorkers: 'block' })];
      opened.push({ site, page });
      if (threads !== 'unshared') site.isolate();
      if (typeof threads === 'number') await site.prependTo('ocean.worker', withCores(threads));
      await page.goto(`${site.url}?world=${world}#views=${encodeURIComponent(JSON.stringify(views))}`);
      await untilDrawn(page);
      await setHidden(page, true);
    }
    return await measure(...opened.map(({ page }) => page));
  } finally {
    for (const { site, page } of opened) await Promise.all([page.close(), site.close()]);
  }
}

/** A hidden page draws nothing, which is how it has no panels. */
async function setHidden(page: Page, hidden: boolean): Promise<void> {
  await page.evaluate(
    `Object.defineProperty(document, 'hidden', { value: ${hidden}, configurable: true }); document.dispatchEvent(new Event('visibilitychange'))`,
  );
}

/** Years a second of a page that is running, between two moments at which it shows a new date. */
function speedOf(page: Page, { seconds, leadSeconds }: Effort): Promise<number> {
  return page.evaluate<number>(`(async () => {
    const bar = document.querySelector('.run-bar');
    const after = (seconds) => new Promise((resolve) => setTimeout(() => new MutationObserver((_, observer) => {
      observer.disconnect();
      resolve([Number(bar.dataset.step), performance.now()]);
    }).observe(bar, { attributeFilter: ['data-step'] }), 1000 * seconds));
    const [[from, began], [to, ended]] = [await after(${leadSeconds}), await after(${seconds})];
    return (1000 * (to - from)) / 12 / (ended - began);
  })()`);
}

/** Runs two pages in turn. The first run of each, in which its code is compiled and its threads start, does not count. */
async function race(first: Page, second: Page, effort: Effort): Promise<Pair> {
  const [a, b] = [first, second].map((page) => async (): Promise<number> => {
    await button(page, 'Run').click();
    const speed = await speedOf(page, effort);
    await button(page, 'Pause').click();
    await button(page, 'Run').waitFor();
    // A pause makes a backup, which would take a core from the other page.
    await page.waitForTimeout(1000 * effort.leadSeconds);
    return speed;
  });
  await inPairs(1, a, b);
  return inPairs(effort.pairs, a, b);
}

export function benchPageThreads(browser: Browser, effort = THOROUGH): Promise<Pair> {
  const visits = [2, 1].map((threads) => ({ threads, world: 'earth-today' }));
  return withPages(browser, visits, (two, one) => race(two, one, effort));
}

export function benchPageFork(browser: Browser, effort = THOROUGH): Promise<Pair> {
  const visit: Visit = { threads: 'unshared', world: 'earth-today' };
  return withPages(browser, [visit, visit], async (forked, single) => {
    await button(await openSidebar(forked, 'Laboratory'), 'Fork').click();
    await openSidebar(single, 'Laboratory');
    return race(forked, single, effort);
  });
}

/** `earth` with four panels and with none, and the longest task on the page's thread meanwhile. */
export function benchPanels(
  browser: Browser,
  threads?: number,
  effort = THOROUGH,
): Promise<Pair & { longest: number }> {
  return withPages(browser, [{ threads, world: 'earth', views: FOUR_PANELS }], async (page) => {
    await button(page, 'Run').click();
    await page.evaluate(`window.longest = 0; new PerformanceObserver((list) => {
      for (const { duration } of list.getEntries()) window.longest = Math.max(window.longest, duration);
    }).observe({ type: 'longtask' })`);
    const [drawing, hidden] = [false, true].map((is) => () => setHidden(page, is).then(() => speedOf(page, effort)));
    await drawing();
    const pair = await inPairs(effort.pairs, drawing, hidden);
    return { ...pair, longest: await page.evaluate<number>('window.longest') };
  });
}

export async function benchPage(browser: Browser, site: Site): Promise<PageCost> {
  const firsts = [];
  for (let round = 0; round < ROUNDS; round++) firsts.push(await firstPicture(browser, site));
  const [panels, onOne] = [await benchPanels(browser), await benchPanels(browser, 1)];
  return {
    firstPictureSeconds: median(firsts.map(({ seconds }) => seconds)),
    firstPictureMegabytes: median(firsts.map(({ megabytes }) => megabytes)),
    fourPanelsYearsPerSecond: panels.first,
    noPanelsYearsPerSecond: panels.second,
    fourPanelsShare: panels.ratio,
    fourPanelsShareOnOneThread: onOne.ratio,
    pageThreads: await benchPageThreads(browser),
    pageFork: await benchPageFork(browser),
    longestTaskMilliseconds: Math.max(panels.longest, onOne.longest),
  };
}
