/** The GPU engine on Chromium's software adapter, and its faults. */
import type { Page, Worker } from '@playwright/test';
import { createCpuEngine } from '../src/engine/cpu';
import { runMember } from '../src/experiments/member';
import { differences, smallOcean } from '../src/testing/runs';
import { hasShared, sharedPath } from '../src/testing/shared';
import { largest, stateAfter } from '../src/testing/worlds';
import {
  downloaded,
  expect,
  headline,
  launchOptions,
  notices,
  oceanOf,
  openApp,
  openTab,
  runYears,
  test,
  untilPaused,
  upload,
} from './helpers';
import type { Site } from './helpers/site';

test.use({ launchOptions: launchOptions({ webgpu: true }) });

const engine = (page: Page) => page.locator('[data-engine]');
const workerNamed = (page: Page, name: string): Worker =>
  page.workers().findLast((worker) => worker.url().includes(name))!;

test('a software adapter is passed over unless it is asked for', async ({ page }) => {
  await openApp(page, { world: 'box' });
  await expect(engine(page)).toHaveAttribute('title', /only a software adapter/);
  await engine(page).click();
  await page.getByRole('radio', { name: 'GPU' }).click();
  await expect(engine(page)).toHaveAttribute('data-engine', 'gpu');
});

test('on the real files, a year on WebGPU gives the figures of the CPU', async ({ page }) => {
  test.skip(!hasShared, 'The real LSG files are absent.');
  const names = ['meanTemperature', 'meanSalinity', 'drakeSv', 'amocSv'];
  const figures: Record<string, number[]> = {};
  for (const kind of ['gpu', 'cpu']) {
    await openApp(page, { world: 'box', query: `engine=${kind}` });
    const sidebar = await upload(
      page,
      ['topogr', 'montem', 'monsal', 'wistrx', 'wistry', 'salflu', 'seaice', 'input'].map((name) =>
        sharedPath('data/lsg', name),
      ),
    );
    await expect(sidebar.getByLabel('Does montem hold the temperature of the sea or of the air?')).toHaveValue('sea');
    await sidebar.getByRole('button', { name: 'Use these files' }).click();
    await expect(page.getByRole('button', { name: 'World: topogr' })).toBeVisible();
    await runYears(page, 1);
    await expect(engine(page)).toHaveAttribute('data-engine', kind);
    figures[kind] = await Promise.all(names.map((name) => headline(page, name)));
  }
  expect(figures.cpu[2]).toBeGreaterThan(10);
  [1e-4, 1e-5, 0.05, 0.05].forEach((tolerance, n) =>
    expect(Math.abs(figures.gpu[n] - figures.cpu[n]), names[n]).toBeLessThan(tolerance),
  );
});

/** Opens a small ocean on the GPU, with some code run in the ocean's worker before its own. */
async function openWith(page: Page, site: Site, prelude: string) {
  await site.prependTo('ocean.worker', prelude);
  await page.goto(`${site.url}?engine=gpu&open=small.lsg`);
  await untilPaused(page);
}

/** The engines agree closely, but convection is a threshold, so nearly all cells are compared and not all. */
async function expectOnCpu(page: Page, steps: number, reason: RegExp) {
  await expect(engine(page)).toHaveAttribute('data-engine', 'cpu');
  await expect(notices(page)).toContainText(reason);
  const [{ state }, unharmed] = [await oceanOf(page), await stateAfter(smallOcean(), steps)];
  const errors = state.now.temperature!.map((value, n) => Math.abs(value - unharmed.now.temperature![n])).sort();
  expect(state.step).toBe(steps);
  expect(largest(errors.subarray(0, Math.floor(0.98 * errors.length)))).toBeLessThan(0.01);
}

const KEEP_DEVICE = `{ const request = GPUAdapter.prototype.requestDevice;
  GPUAdapter.prototype.requestDevice = async function (wish) { return (self.device = await request.call(this, wish)); }; }`;

test('a lost device: the run goes on with the CPU', async ({ page, site }) => {
  await openWith(page, site, KEEP_DEVICE);
  await runYears(page, 1);
  await expect(engine(page)).toHaveAttribute('data-engine', 'gpu');
  await workerNamed(page, 'ocean.worker').evaluate('self.device.destroy()');
  await runYears(page, 1);
  await expectOnCpu(page, 24, /lost.*goes on with the CPU/);
});

test('a dead solver: the run goes on with the CPU', async ({ page, site }) => {
  await openWith(page, site, '');
  await runYears(page, 1);
  await workerNamed(page, 'solver.worker').evaluate('setTimeout(() => close())');
  await runYears(page, 1);
  await expectOnCpu(page, 24, /barotropic flow stopped.*goes on with the CPU/);
});

/** As Firefox between two of its polls, it hands over a buffer only at a submit. */
const AS_FIREFOX = `Object.defineProperty(navigator, 'userAgent', { value: 'Gecko/20100101 Firefox/153.0' });
  { const [map, submit, done] = [GPUBuffer.prototype.mapAsync, GPUQueue.prototype.submit, []];
    GPUBuffer.prototype.mapAsync = function (...given) { return map.apply(this, given).then(() => new Promise((resolve) => done.push(resolve))); };
    GPUQueue.prototype.submit = function (work) { done.splice(0).forEach((resolve) => resolve()); submit.call(this, work); }; }`;

test('in Firefox a step does not wait for the browser’s poll', async ({ page, site }) => {
  await openWith(page, site, AS_FIREFOX);
  await runYears(page, 1);
  await expect(engine(page)).toHaveAttribute('data-engine', 'gpu');
});

/** Tells the page of each dispatch that is for three oceans, and lets the test lose the device. */
const WATCH_MEMBERS = `${KEEP_DEVICE} { const [dispatch, channel] = [GPUComputePassEncoder.prototype.dispatchWorkgroups, new BroadcastChannel('members')];
  GPUComputePassEncoder.prototype.dispatchWorkgroups = function (x, y, z) { if (z === 3) channel.postMessage(''); dispatch.call(this, x, y, z); }; }`;

test('a study’s members share the GPU’s dispatches, and end on the CPU if its device is lost', async ({
  page,
  site,
}) => {
  await site.prependTo('member.worker', WATCH_MEMBERS);
  await openWith(page, site, '');
  const sidebar = await openTab(page, 'Sensitivity');
  await sidebar.getByLabel('Control to vary').selectOption('warming');
  await sidebar.getByLabel('Members').fill('3');
  await sidebar.getByLabel('Years each').fill('20');
  await Promise.all([
    page.evaluate(
      `new Promise((resolve) => { (window.members = new BroadcastChannel('members')).onmessage = () => resolve(); })`,
    ),
    sidebar.getByRole('button', { name: 'Start the members' }).click(),
  ]);
  await workerNamed(page, 'member.worker').evaluate('self.device.destroy()');
  await expect(sidebar).toContainText('3 of 3 members done');
  const [headings, ...rows] = String(await downloaded(page, sidebar.getByRole('button', { name: 'CSV' })))
    .trim()
    .split('\n')
    .map((row) => row.split(','));
  expect(rows).toHaveLength(3);
  for (const row of rows) {
    const [warming, found] = ['warming', 'surfaceTemperature'].map((name) => Number(row[headings.indexOf(name)]));
    const task = { change: { kind: 'set', settings: { warming } }, years: 20 } as const;
    expect(found).toBeCloseTo((await runMember(smallOcean(), task, createCpuEngine)).surfaceTemperature!, 2);
  }
});

for (const [fault, prelude, reason] of [
  [
    'a shader that does not compile',
    `{ const make = GPUDevice.prototype.createShaderModule;
       GPUDevice.prototype.createShaderModule = function (wish) { return make.call(this, { ...wish, code: wish.code + ' nonsense' }); }; }`,
    /could not compile.*goes on with the CPU/,
  ],
  [
    'an adapter with low limits',
    `Object.defineProperty(GPUSupportedLimits.prototype, 'maxStorageBufferBindingSize', { get: () => 4096 });`,
    /goes on with the CPU/,
  ],
] as const) {
  test(`${fault}: the ocean opens on the CPU`, async ({ page, site }) => {
    await openWith(page, site, prelude);
    await expect(notices(page)).toContainText(reason);
    await runYears(page, 1);
    expect(differences(await oceanOf(page), { ...smallOcean(), state: await stateAfter(smallOcean(), 12) })).toEqual(
      [],
    );
  });
}
