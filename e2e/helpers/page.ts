/** What a user does on the page, for tests, benchmarks and screenshots. */
import { expect, type Locator, type Page } from '@playwright/test';
import type { ViewInput } from '../../src/plots/view';

export interface Visit {
  readonly views?: readonly ViewInput[];
  /** An idealised world such as "box" opens faster than Earth. */
  readonly world?: string;
  /** More of the query, as in "engine=gpu". */
  readonly query?: string;
}

export const runBar = (page: Page): Locator => page.getByRole('region', { name: 'Run' });

/** Opens the app and waits until its ocean can run. */
export async function openApp(page: Page, { views, world, query }: Visit = {}): Promise<void> {
  const search = [world && `world=${world}`, query].filter(Boolean).join('&');
  const hash = views ? `#v=1&views=${encodeURIComponent(JSON.stringify(views))}` : '';
  await page.goto(`./${search ? `?${search}` : ''}${hash}`);
  await untilPaused(page);
}

export async function untilPaused(page: Page, timeout = 100_000): Promise<void> {
  await expect(runBar(page)).toHaveAttribute('data-state', 'paused', { timeout });
}

/** Steps since the start of year 1. */
export async function currentStep(page: Page): Promise<number> {
  return Number(await runBar(page).getAttribute('data-step'));
}

/** Runs for so many years, and waits until the page shows the end of them. */
export async function runYears(page: Page, years: number): Promise<void> {
  const before = await currentStep(page);
  await page.getByRole('button', { name: 'Run for…' }).click();
  await page.getByLabel('Years to run').fill(String(years));
  await page.getByRole('button', { name: 'Go', exact: true }).click();
  await expect(runBar(page)).not.toHaveAttribute('data-step', String(before), { timeout: 100_000 });
  await untilPaused(page);
}

/** A headline figure, unrounded, by its key in `lsg run --json`. NaN where it does not apply. */
export async function headline(page: Page, name: string): Promise<number> {
  return Number((await page.locator(`[data-figure="${name}"]`).getAttribute('data-value')) ?? NaN);
}

export async function openSidebar(page: Page, name: 'Lessons' | 'Laboratory' | 'Files'): Promise<Locator> {
  const sidebar = page.getByRole('complementary', { name });
  if (!(await sidebar.isVisible())) await page.getByRole('banner').getByRole('button', { name }).click();
  return sidebar;
}

/** Collects console errors and uncaught errors, of the page and its workers, into `errors`. */
export function collectErrors(page: Page, errors: string[] = []): string[] {
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('console', (message) => {
    if (message.type() === 'error') errors.push(`${message.text()} (${message.location().url})`);
  });
  return errors;
}
