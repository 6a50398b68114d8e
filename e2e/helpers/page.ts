/** What a user does on the page, for tests, benchmarks and screenshots. */
import { readFile } from 'node:fs/promises';
import { expect as impatient, type Locator, type Page } from '@playwright/test';
import { readCheckpoint } from '../../src/formats/checkpoint';
import type { Ocean } from '../../src/model/state';
import type { ViewInput } from '../../src/plots/view';

/** Scripts use these helpers too, and have no configuration of Playwright's to say how long to wait. */
export const expect = impatient.configure({ timeout: 30_000 });

export interface Visit {
  readonly views?: readonly ViewInput[];
  /** An idealised world such as "box" opens faster than Earth. */
  readonly world?: string;
  /** More of the query, as in "engine=gpu". */
  readonly query?: string;
}

export const runBar = (page: Page): Locator => page.getByRole('region', { name: 'Run', exact: true });

/** Opens the app and waits until its ocean can run. */
export async function openApp(page: Page, { views, world, query }: Visit = {}): Promise<void> {
  const search = [world && `world=${world}`, query].filter(Boolean).join('&');
  const hash = views ? `#v=1&views=${encodeURIComponent(JSON.stringify(views))}` : '';
  await page.goto(`./${search ? `?${search}` : ''}${hash}`);
  await untilPaused(page);
}

/** Opens `small.lsg` from beside the app at `address`: an ocean whose year takes a few milliseconds. */
export async function openSmall(
  page: Page,
  address: string,
  views: readonly ViewInput[] = [{ kind: 'map' }],
): Promise<void> {
  await page.goto(`${address}?open=small.lsg#views=${encodeURIComponent(JSON.stringify(views))}`);
  await untilPaused(page);
}

export const button = (within: Page | Locator, name: string): Locator =>
  within.getByRole('button', { name, exact: true });

export async function untilPaused(page: Page, timeout = 100_000): Promise<void> {
  await expect(runBar(page)).toHaveAttribute('data-state', 'paused', { timeout });
}

/** Steps since the start of year 1. */
export async function currentStep(page: Page): Promise<number> {
  return Number(await runBar(page).getAttribute('data-step'));
}

/** Runs for so many years, and waits until the page shows the end of them. */
export async function runYears(page: Page, years: number | string): Promise<void> {
  const before = await currentStep(page);
  await page.getByRole('button', { name: 'Run for…' }).click();
  await page.getByLabel('Years to run').fill(String(years));
  await page.getByRole('button', { name: 'Go', exact: true }).click();
  await expect(runBar(page)).not.toHaveAttribute('data-step', String(before), { timeout: 100_000 });
  await untilPaused(page);
}

/** A headline figure once the last step is drawn, unrounded, by its key in `lsg run --json`. NaN where it does not apply. */
export async function headline(page: Page, name: string): Promise<number> {
  await untilPaused(page);
  return Number((await page.locator(`[data-figure="${name}"]`).getAttribute('data-value')) ?? NaN);
}

export async function openSidebar(page: Page, name: 'Lessons' | 'Laboratory' | 'Files'): Promise<Locator> {
  const toggle = page.getByRole('banner').getByRole('button', { name: new RegExp(`^${name}`) });
  // Unlike asking whether the sidebar is visible, this waits for a page that has not yet been drawn.
  if ((await toggle.getAttribute('aria-pressed')) !== 'true') await toggle.click();
  return page.getByRole('complementary', { name });
}

/** Collects console errors and uncaught errors, of the page and its workers, into `errors`. */
export function collectErrors(page: Page, errors: string[] = []): string[] {
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('console', (message) => {
    if (message.type() === 'error') errors.push(`${message.text()} (${message.location().url})`);
  });
  return errors;
}

export const panels = (page: Page): Locator => page.locator('.panel');

export async function untilDrawn(page: Page): Promise<void> {
  await untilPaused(page);
  await expect(page.locator('.panel[aria-busy=true]')).toHaveCount(0);
}

/** Changes the panels as a pasted link would. */
export async function showViews(page: Page, views: readonly ViewInput[]): Promise<void> {
  await page.evaluate(
    (hash) =>
      new Promise((resolve) => {
        addEventListener('hashchange', () => requestAnimationFrame(resolve), { once: true });
        location.hash = hash;
      }),
    `#views=${encodeURIComponent(JSON.stringify(views))}`,
  );
  await untilDrawn(page);
}

export async function downloaded(page: Page, trigger: Locator): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent('download'), trigger.click()]);
  return readFile(await download.path());
}

export async function exportPanel(page: Page, panel: Locator, as: 'Drawing' | 'Picture' | 'Numbers'): Promise<Buffer> {
  await panel.getByRole('button', { name: 'Export this plot' }).click();
  return downloaded(page, page.getByRole('menuitem', { name: new RegExp(`^${as}`) }));
}

/** A panel's numbers, without their headings. */
export async function numbersOf(page: Page, panel: Locator): Promise<number[][]> {
  const lines = String(await exportPanel(page, panel, 'Numbers'))
    .trim()
    .split('\n');
  return lines.slice(1).map((line) => line.split(',').map((cell) => (cell ? Number(cell) : NaN)));
}

export async function upload(page: Page, files: Parameters<Locator['setInputFiles']>[0]): Promise<Locator> {
  const sidebar = await openSidebar(page, 'Files');
  await sidebar.locator('input[type=file]').setInputFiles(files);
  return sidebar;
}

export const asFile = (name: string, content: string | Uint8Array) => ({
  name,
  mimeType: '',
  buffer: Buffer.from(content),
});

export async function checkpointOf(page: Page): Promise<Buffer> {
  return downloaded(page, (await openSidebar(page, 'Files')).getByRole('button', { name: 'Checkpoint' }));
}

/** The run's world and state, by way of its checkpoint. */
export async function oceanOf(page: Page): Promise<Ocean> {
  return readCheckpoint({ name: 'checkpoint', bytes: await checkpointOf(page) }).ocean;
}

/** Types a value into a control of the laboratory whose group is open. */
export async function setControl(page: Page, label: string, value: number): Promise<void> {
  const field = (await openSidebar(page, 'Laboratory')).getByRole('textbox', { name: label, exact: true });
  await field.fill(String(value));
  await field.press('Enter');
  await expect(page.getByRole('button', { name: `Reset ${label}` })).toBeEnabled();
}

export async function openSavedRuns(page: Page): Promise<Locator> {
  await page.getByRole('button', { name: 'More' }).click();
  await page.getByRole('menuitem', { name: 'Saved runs' }).click();
  return page.getByRole('dialog', { name: 'Saved runs' });
}

/** Waits until the browser holds a backup of the present date. */
export async function untilSaved(page: Page): Promise<void> {
  const date = await page.locator('[data-date]').getAttribute('data-date');
  const dialog = await openSavedRuns(page);
  await expect(dialog.getByRole('listitem').filter({ hasText: 'Open here' })).toContainText(date!);
  await dialog.getByRole('button', { name: 'Close' }).click();
}

export async function openTab(page: Page, tab: 'Controls' | 'Paint' | 'Sea floor' | 'Sensitivity'): Promise<Locator> {
  const sidebar = await openSidebar(page, 'Laboratory');
  await sidebar.getByRole('tab', { name: tab }).click();
  return sidebar;
}

/** Takes a brush and makes the stroke that the keyboard's form begins with, from 45°W to 25°W along 55°N. */
export async function typeStroke(page: Page, brush: 'Heat' | 'Dye' | 'Dam'): Promise<void> {
  const sidebar = await openTab(page, brush === 'Dam' ? 'Sea floor' : 'Paint');
  const [tool, form] = [brush, 'Type a stroke instead'].map((name) =>
    sidebar.getByRole('button', { name, exact: true }),
  );
  await tool.click();
  await form.click();
  await sidebar.getByRole('button', { name: 'Make the stroke' }).click();
  await tool.click();
}

/** Opens Share, and closes it again. */
export async function shareLink(page: Page): Promise<string> {
  await page.getByRole('button', { name: 'Share' }).click();
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  return link;
}

export async function chooseWorld(page: Page, label: string): Promise<void> {
  await page.getByRole('button', { name: /^World:/ }).click();
  await page.getByRole('dialog').getByRole('button', { name: label }).first().click();
  await expect(page.getByRole('button', { name: `World: ${label}` })).toBeVisible();
  await untilPaused(page);
}

export async function dismissNotices(page: Page): Promise<void> {
  await notices(page)
    .getByRole('button', { name: 'Dismiss' })
    .evaluateAll((buttons: HTMLElement[]) => buttons.forEach((button) => button.click()));
}

export const notices = (page: Page): Locator => page.getByRole('region', { name: 'Notices' });
