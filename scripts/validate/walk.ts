/** A seeded random walk through the page: clicks, keys, typing and strokes on whatever is in view. */
import { chromium, type Page } from '@playwright/test';
import { randomLcg } from 'd3';
import { launchOptions } from '../../e2e/helpers/browser';
import { collectErrors, untilPaused } from '../../e2e/helpers/page';
import { serveSite } from '../../e2e/helpers/site';

const TARGETS = 'button, select, input:not([type=file]), textarea, [role=slider], [role^=menuitem], [role=application]';
const TYPED = ['0', '1', '3', '-1', '0.5', '1e9', '', '<b>"x"', '=1+1', 'LMAP(7,3)'];
const KEYS = ['Home', 'End', 'ArrowLeft', 'ArrowRight', 'PageUp'];
/** What our own refusals never say, and the browser's or a library's errors do. */
const FOREIGN_WORDS =
  /undefined|null\b|is not a function|Cannot read|RangeError|TypeError|unreachable|out of bounds|This part of the page failed|engine failed/;

/** Marks one of the things that a pointer could reach, and says what it is. */
const choose = (share: number): string => `(() => {
  document.querySelector('[data-walk]')?.removeAttribute('data-walk');
  const reachable = [...document.querySelectorAll(${JSON.stringify(TARGETS)})].filter((node) => {
    const { x, y, width, height } = node.getBoundingClientRect();
    return width > 0 && !node.disabled && node.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });
  const node = reachable[Math.floor(${share} * reachable.length)];
  if (!node) return undefined;
  node.setAttribute('data-walk', '');
  const { x, y, width, height } = node.getBoundingClientRect();
  const kind = node.getAttribute('role') ?? (node.type === 'radio' ? 'radio' : node.tagName.toLowerCase());
  return { kind, x, y, width, height, options: node.options?.length, name: (node.ariaLabel ?? node.textContent).slice(0, 40) };
})()`;

interface Chosen {
  readonly kind: string;
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly options?: number;
}

async function act(page: Page, random: () => number): Promise<string> {
  const pick = (items: readonly string[]): string => items[Math.floor(random() * items.length)];
  const chosen = await page.evaluate<Chosen | undefined>(choose(random()));
  if (!chosen || random() < 0.04) return page.keyboard.press('Escape').then(() => 'Escape');
  const { kind, name, x, y, width, height, options = 0 } = chosen;
  const middle = [x + width / 2, y + height / 2] as const;
  if (kind === 'application') {
    await page.mouse.move(x + width * random(), y + height * random());
    await page.mouse.down();
    if (random() < 0.6) await page.mouse.move(x + width * random(), y + height * random(), { steps: 3 });
    await page.mouse.up();
  } else if (kind === 'select') {
    // The list may have gone or changed since it was chosen, as it may under a user's hand.
    await page
      .selectOption('[data-walk]', { index: Math.floor(random() * options) }, { timeout: 1000 })
      .catch(() => undefined);
  } else {
    await page.mouse.click(...middle, { clickCount: kind === 'input' ? 3 : 1 });
    if (kind === 'slider') await page.keyboard.press(pick(KEYS));
    if (kind === 'input' || kind === 'textarea') await page.keyboard.type(`${pick(TYPED)}\n`);
  }
  // Half of the time, what lies further down the sidebar comes into view.
  if (random() < 0.5)
    await page.evaluate(`document.querySelector('.sidebar-body')?.scrollBy(0, ${Math.round(900 * random() - 400)})`);
  return `${kind} "${name}"`;
}

/** The errors raised, each with the action before it. */
export async function walk(actions: number, seed = 0.1992): Promise<string[]> {
  const [site, browser] = [await serveSite(), await chromium.launch(launchOptions())];
  try {
    const page = await browser.newPage({
      viewport: { width: 1280, height: 800 },
      reducedMotion: 'reduce',
      serviceWorkers: 'block',
    });
    const raised = collectErrors(page);
    page.on('dialog', (dialog) => void dialog.accept());
    page.on('filechooser', () => undefined);
    await page.goto(site.url);
    await untilPaused(page);
    const [random, found] = [randomLcg(seed), new Map<string, string>()];
    for (let count = 1; count <= actions; count++) {
      const action = await act(page, random);
      const alerts = await page.getByRole('alert').allInnerTexts();
      for (const error of [...raised.splice(0), ...alerts.filter((text) => FOREIGN_WORDS.test(text))])
        if (!found.has(error)) found.set(error, `Action ${count}, ${action}: ${error}`);
    }
    return [...found.values()];
  } finally {
    await browser.close();
    await site.close();
  }
}
