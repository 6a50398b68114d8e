import type { Locator, Page } from '@playwright/test';
import { csvParse } from 'd3';
import {
  button,
  downloaded,
  expect,
  notices,
  numbersOf,
  openSmall,
  openTab,
  runYears,
  test,
  untilPaused,
} from './helpers';

async function openStudy(page: Page, address: string, kind: string): Promise<Locator> {
  await openSmall(page, address);
  const sidebar = await openTab(page, 'Sensitivity');
  await sidebar.getByRole('radio', { name: kind }).click();
  await sidebar.getByLabel('Years each').fill('1');
  return sidebar;
}

test('a map is stopped, reloaded, shown for another figure, and goes on only from its own ocean', async ({
  page,
  site,
}) => {
  // Until it is released, a worker answers for its first member only.
  await site.prependTo(
    'member.worker',
    `let results = 0;
    const post = self.postMessage.bind(self);
    const isReleased = fetch('../released').then((response) => response.text());
    self.postMessage = async (data, ...rest) => {
      if (!data.value?.heatContentZJ || !results++ || (await isReleased)) post(data, ...rest);
    };`,
  );
  site.files.set('released', new Uint8Array());
  const sidebar = await openStudy(page, site.url, 'Map');
  const status = sidebar.getByRole('status').filter({ hasText: 'members done' });
  await sidebar.getByLabel('Nudge').selectOption('heat');
  await button(sidebar, 'Start the members').click();
  await expect(status).toHaveText(/^[1-9]/);
  await sidebar.getByLabel('Response', { exact: true }).selectOption('heatContentZJ');
  await button(sidebar, 'Stop the members').click();
  await expect(button(sidebar, 'Go on with the rest')).toBeInViewport();
  const done = await status.innerText();

  site.files.set('released', 'yes');
  await page.reload();
  await untilPaused(page);
  await openTab(page, 'Sensitivity');
  await expect(status).toHaveText(done);
  await runYears(page, '2 months');
  await button(sidebar, 'Go on with the rest').click();
  await expect(notices(page)).toContainText('not the one that this study began with');
  await page.getByRole('slider', { name: 'Timeline' }).press('Home');
  await expect(button(page, 'Branch from here')).toBeVisible();
  await button(sidebar, 'Go on with the rest').click();
  await expect(status).toHaveText(/^(\d+) of \1 /);
  await expect(notices(page)).not.toContainText('not the one');

  await expect(sidebar.getByRole('figure')).toContainText('Heat content: response to 50 TW of heat');
  const changes = (await numbersOf(page, sidebar.getByRole('figure'))).map((row) => row[4]);
  // 50 TW are 1.56 ZJ in a year, and the air takes some of that back.
  expect([changes.length > 10, changes.filter((change) => !(change > 0 && change < 1.56))]).toEqual([true, []]);
});

test('two controls give a regime diagram, whose boundary can be moved', async ({ page, site }) => {
  const sidebar = await openStudy(page, site.url, 'Two controls');
  await sidebar.getByLabel('Second control').selectOption('southernWesterlies');
  await expect(sidebar).toContainText('Choose two different controls.');
  await sidebar.getByLabel('Second control').selectOption('warming');
  for (const values of await sidebar.getByLabel('Values', { exact: true }).all()) await values.fill('2');
  await sidebar.getByLabel('Response', { exact: true }).selectOption('surfaceTemperature');
  await button(sidebar, 'Start the members').click();
  await expect(sidebar).toContainText('4 of 4 members done');
  const regimes = async () => {
    await expect(sidebar.getByRole('figure')).toHaveAttribute('aria-busy', 'false');
    await button(sidebar, 'Export this plot').click();
    const table = await downloaded(page, page.getByRole('menuitem', { name: /^Numbers/ }));
    return csvParse(String(table)).map(({ Regime }) => Regime);
  };
  expect(await regimes()).toEqual(['below', 'above', 'below', 'above']);
  await sidebar.getByLabel('Boundary at').fill('60');
  await page.keyboard.press('Enter');
  await expect(button(sidebar, 'Find the boundary again')).toBeVisible();
  expect(await regimes()).toEqual(['below', 'below', 'below', 'below']);
});
