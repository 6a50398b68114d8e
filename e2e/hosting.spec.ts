import { createHash } from 'node:crypto';
import { spawnSync } from 'node:child_process';
import { chromium } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { headlineOf } from '../src/diagnostics/headline';
import { snapshotOf } from '../src/model/snapshot';
import { differences, smallOcean } from '../src/testing/runs';
import { stateAfter } from '../src/testing/worlds';
import {
  collectErrors,
  expect,
  launchOptions,
  notices,
  oceanOf,
  openSavedRuns,
  openSidebar,
  runYears,
  showViews,
  test,
  untilPaused,
  untilSaved,
} from './helpers';
import { builtFile, FOLDER } from './helpers/site';
import { UNTIL_HELPED, watchHelpers, withCores } from './helpers/threads';

test('runs under a sub-path inside a course page’s frame, and asks for nothing outside its folder', async ({
  page,
  site,
}) => {
  site.files.set(
    'course.html',
    '<link rel="icon" href="icon.svg"><iframe src="./?open=small.lsg" width="1100" height="700"></iframe>',
  );
  await site.prependTo('ocean.worker', withCores(4));
  await page.goto(`${site.url}course.html`);
  const app = page.frameLocator('iframe');
  await app.getByRole('button', { name: 'One step' }).click();
  await expect(app.locator('[data-date]')).toHaveAttribute('data-date', '30 January, year 1');
  await expect(app.locator('[data-engine]')).toHaveAttribute('title', /one thread.*in this frame/);
  expect(site.requests.filter((path) => !path.startsWith(FOLDER))).toEqual([]);
  expect(String(await builtFile('index.html'))).toMatch(
    /Content-Security-Policy" content="default-src 'self'; script-src 'self' 'wasm-unsafe-eval';/,
  );
});

test('over plain HTTP it runs on the CPU, saves, and says why', async ({ site }) => {
  const browser = await chromium.launch(
    launchOptions({ webgpu: true, args: ['--host-resolver-rules=MAP campus.test 127.0.0.1', '--no-proxy-server'] }),
  );
  const page = await browser.newPage();
  const errors = collectErrors(page);
  await site.prependTo('ocean.worker', withCores(4));
  await page.goto(`http://campus.test:${site.port}${FOLDER}?open=small.lsg`);
  await untilPaused(page);
  await expect(page.locator('[data-engine=cpu]')).toHaveAttribute(
    'title',
    /WebGPU.*plain HTTP.*one thread.*plain HTTP/,
  );
  await runYears(page, 1);
  await untilSaved(page);
  const before = await oceanOf(page);
  await page.reload();
  await untilPaused(page);
  expect([differences(await oceanOf(page), before), errors]).toEqual([[], []]);
  await browser.close();
});

test.describe('with its service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('after one visit it is isolated and works with no network, and it changes version all at once', async ({
    page,
    site,
  }) => {
    await page.goto(`${site.url}?open=small.lsg`);
    await untilPaused(page);
    await runYears(page, 1);
    const dialog = await openSavedRuns(page);
    await expect(dialog).toContainText('now opens without a network');
    const before = await dialog
      .getByRole('button', { name: 'Close' })
      .click()
      .then(() => oceanOf(page));

    expect(await page.evaluate('crossOriginIsolated')).toBe(false);
    // The stored files are checked against their hashes, so this test cannot pretend to more cores.
    const hasCores = (await page.evaluate<number>('navigator.hardwareConcurrency')) > 1;
    const badge = page.locator('[data-engine]');
    if (hasCores) await expect(badge).toHaveAttribute('title', /one thread on a first visit/);

    const sri = (content: Uint8Array | string) => createHash('sha256').update(content).digest('base64');
    const [oldPage, oldWorker] = [String(await builtFile('index.html')), String(await builtFile('sw.js'))];
    const newPage = oldPage.replace('<title>LSG Ocean', '<title>LSG Ocean, next');
    site.files.set('index.html', newPage);
    site.files.set(
      'sw.js',
      oldWorker.replace(sri(oldPage), sri(newPage)).replace(createHash('md5').update(oldPage).digest('hex'), 'next'),
    );
    await page.reload();
    await expect(notices(page)).toContainText('A new version of LSG Ocean is ready');
    await expect(page).toHaveTitle('LSG Ocean');
    expect(await page.evaluate('crossOriginIsolated')).toBe(true);
    await page.getByRole('button', { name: 'Update now' }).click();
    await expect(page).toHaveTitle('LSG Ocean, next');
    await untilPaused(page);

    await site.close();
    await page.reload();
    await untilPaused(page);
    expect(differences(await oceanOf(page), before)).toEqual([]);
    await page.goto(`${site.url}?world=earth`);
    await untilPaused(page);
    await (await openSidebar(page, 'Laboratory')).getByRole('button', { name: 'Fork' }).click();
    await runYears(page, 2);
    await expect
      .poll(() => page.workers().map((worker) => /(\w+)\.worker/.exec(worker.url())?.[1]))
      .toEqual(expect.arrayContaining(hasCores ? ['control', 'helper'] : ['control']));
    await showViews(page, [{ kind: 'section', levitus: 'shown' }]);
    await expect(page.getByRole('button', { name: /^Export/ })).toBeEnabled();
    await expect(await openSidebar(page, 'Lessons')).toContainText('Wind-driven gyres');
  });
});

test('runs in Firefox on two threads of the CPU engine, to the same figures', async ({ site }) => {
  const executablePath = String(spawnSync('sh', ['-c', 'command -v firefox-esr || command -v firefox']).stdout).trim();
  test.skip(!executablePath, 'Firefox is not installed.');
  // A proxy that answers nothing keeps Firefox from calling home; loopback is never proxied.
  const extraPrefsFirefox = {
    'network.proxy.type': 1,
    ...Object.fromEntries(
      ['http', 'ssl'].flatMap((kind) => [
        [`network.proxy.${kind}`, '127.0.0.1'],
        [`network.proxy.${kind}_port`, site.port],
      ]),
    ),
  };
  site.isolate();
  await watchHelpers(site);
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath, extraPrefsFirefox });
  try {
    const page = await browser.newPage();
    // As long as `untilPaused` waits in Chromium.
    page.setDefaultTimeout(100_000);
    const errors: unknown[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(`${site.url}?open=small.lsg`);
    await page.waitForSelector('[data-state=paused]');
    await Promise.all([page.evaluate(UNTIL_HELPED), page.keyboard.press(' ')]);
    await page.keyboard.press(' ');
    await page.waitForSelector('[data-state=paused] [data-engine=cpu]');
    await page.waitForSelector('.panel[aria-busy=false]');
    const step = await page.$eval('[data-step]', (node) => Number(node.getAttribute('data-step')));
    const shown = await page.$eval('[data-figure=meanTemperature]', (node) => Number(node.getAttribute('data-value')));
    const expected = headlineOf(snapshotOf({ ...smallOcean(), state: await stateAfter(smallOcean(), step) }));
    expect([shown, errors, await page.$$('.notice .error')]).toEqual([
      expect.closeTo(expected.meanTemperature!, 6),
      [],
      [],
    ]);
  } finally {
    await browser.close();
  }
});
