/** The CPU engine on several threads, in a page that is isolated. */
import type { Frame, Page } from '@playwright/test';
import { differences, smallOcean } from '../src/testing/runs';
import { stateAfter } from '../src/testing/worlds';
import {
  button,
  expect,
  oceanOf,
  openSidebar,
  openSmall,
  runYears,
  chooseWorld,
  numbersOf,
  panels,
  test,
  untilPaused,
} from './helpers';
import { UNTIL_HELPED, watchHelpers, withCores } from './helpers/threads';

const badge = (page: Page | Frame) => page.locator('[data-engine=cpu]');
const workers = (page: Page, name: string) => page.workers().filter((worker) => worker.url().includes(name));

async function runUntilHelped(page: Page) {
  await Promise.all([page.evaluate(UNTIL_HELPED), button(page, 'Run').click()]);
  await button(page, 'Pause').click();
  await untilPaused(page);
}

async function expectAsOnOneThread(page: Page) {
  const ocean = await oceanOf(page);
  expect(differences(ocean, { ...ocean, state: await stateAfter(smallOcean(), ocean.state.step) })).toEqual([]);
}

test.beforeEach(({ site }) => site.isolate());

test('a helper takes tasks, and changes no bit of the result', async ({ page, site }) => {
  await watchHelpers(site);
  await openSmall(page, site.url);
  await runUntilHelped(page);
  await expect(badge(page)).toHaveAttribute('title', /The ocean uses [12] of 2 threads/);
  await expectAsOnOneThread(page);
});

test('a helper that stops in the middle of a round loses nothing', async ({ page, site }) => {
  await watchHelpers(site, 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);');
  await openSmall(page, site.url);
  await runUntilHelped(page);
  await expect.poll(() => workers(page, 'helper.worker')).toHaveLength(0);
  await runYears(page, 1);
  await expect(badge(page)).toHaveAttribute('title', /The ocean uses 1 of 2 threads/);
  await expectAsOnOneThread(page);
});

test('a control with helpers of its own outlives its worker, and no thread outlives its ocean', async ({
  page,
  site,
}) => {
  await site.prependTo('ocean.worker', withCores(2));
  await site.prependTo('control.worker', withCores(8));
  await openSmall(page, site.url);
  await button(await openSidebar(page, 'Laboratory'), 'Fork').click();
  await runYears(page, 2);
  await expect.poll(() => workers(page, 'helper.worker')).toHaveLength(2);
  await workers(page, 'control.worker')[0].evaluate('setTimeout(() => close())');
  await runYears(page, 2);
  await expectAsOnOneThread(page);
  await page.getByRole('radio', { name: 'Difference' }).click();
  const largest = async () => Math.max(...(await numbersOf(page, panels(page))).map((row) => Math.abs(row[2])));
  expect(await largest()).toBe(0);

  await chooseWorld(page, 'Flat box');
  await expect.poll(() => workers(page, 'helper.worker').concat(workers(page, 'control.worker'))).toHaveLength(0);
});

test('in the frame of a course page that is not isolated, it has threads too', async ({ page, site }) => {
  await watchHelpers(site);
  site.files.set(
    'course.html',
    '<link rel="icon" href="icon.svg"><iframe src="./?open=small.lsg" width="1100" height="700"></iframe>',
  );
  await page.goto(`${site.url}course.html`);
  const [, app] = page.frames();
  await Promise.all([app.evaluate(UNTIL_HELPED), app.getByRole('button', { name: 'Run', exact: true }).click()]);
  expect(await page.evaluate('crossOriginIsolated')).toBe(false);
  await expect(badge(app)).toHaveAttribute('title', /of 2 threads/);
});

test('a browser that gives no shared memory runs on one thread, and says so', async ({ page, site }) => {
  const refusing = `WebAssembly.Memory = class extends WebAssembly.Memory {
    constructor(wish) { if (wish.shared) throw new RangeError('Out of memory'); super(wish); } };`;
  await site.prependTo('ocean.worker', withCores(2) + refusing);
  await openSmall(page, site.url);
  await runYears(page, 2);
  await expect(badge(page)).toHaveAttribute('title', /one thread: this browser gives no memory/);
  await expectAsOnOneThread(page);
});
