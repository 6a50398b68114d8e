import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/helpers/browser';

const port = Number(process.env.LSG_PORT ?? 4174);
const baseURL = `http://127.0.0.1:${port}/`;

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  globalSetup: './e2e/helpers/pack.ts',
  // A test keeps more than one core busy with an ocean, its plots and a page.
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1280, height: 800 },
    // Drifting particles would take a core from the ocean; a test that wants them asks for them.
    contextOptions: { reducedMotion: 'reduce' },
    serviceWorkers: 'block',
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: launchOptions(),
  },
  webServer: {
    command: `node dist/node/lsg.js serve --port ${port}`,
    url: baseURL,
  },
});
