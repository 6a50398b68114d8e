/** The packed tarball, installed outside the checkout, with the manual's own examples. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { build } from 'vite';
import { expect, test, untilPaused } from './helpers';

let cwd: string;
const env = () => ({
  ...process.env,
  FORCE_COLOR: '0',
  PATH: [join(cwd, 'node_modules/.bin'), process.env.PATH].join(delimiter),
});
const run = (program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, env: env(), encoding: 'utf8', stdio: 'pipe' });
const examples = (page: string, language: string) =>
  [...readFileSync(`docs/${page}`, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, code]) => code,
  );

test.describe.configure({ mode: 'serial' });

test.beforeAll(() => {
  test.setTimeout(300_000);
  cwd = mkdtempSync(join(tmpdir(), 'lsg-package-'));
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  run('npm', 'install', '--prefer-offline', '--no-audit', process.env.LSG_TARBALL!);
});

test.afterAll(() => rmSync(cwd, { recursive: true, force: true }));

test('lsg run runs Earth, on either engine', () => {
  const [cpu, gpu] = ['cpu', 'gpu'].map((engine) =>
    JSON.parse(run('lsg', 'run', '--steps', '2', '--engine', engine, '--json')),
  );
  expect([cpu.engine, gpu.engine, cpu.drakeSv > 100]).toEqual(['cpu', 'gpu', true]);
  expect(gpu.meanTemperature).toBeCloseTo(cpu.meanTemperature, 4);
});

test('the examples of the command and of the experiment file run', () => {
  const [experiment] = examples('formats.md', 'json');
  writeFileSync(join(cwd, 'hosing.json'), experiment);
  const scripts = examples('command.md', 'sh');
  expect(scripts.length).toBeGreaterThan(3);
  for (const script of scripts) run('sh', '-ec', script);
  expect(readdirSync(cwd)).toEqual(expect.arrayContaining(['sst.png', 'mean.nc', 'notes.html']));
});

test('the examples of the library run in Node, and are well typed', () => {
  const names = examples('api.md', 'js').map((code, n) => {
    writeFileSync(join(cwd, `example-${n}.js`), code);
    // A line that prints says what, in a comment.
    const promised = [...code.matchAll(/^console\.log.* \/\/ (.*)$/gm)].map(([, text]) => text);
    expect(run('node', `example-${n}.js`).trim().split('\n')).toEqual(promised);
    return `example-${n}.js`;
  });
  expect(names.length).toBeGreaterThan(2);
  const options = [
    '--noEmit',
    '--strict',
    '--allowJs',
    '--checkJs',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--target',
    'es2023',
  ];
  run(
    'node',
    resolve('node_modules/typescript/bin/tsc'),
    ...options,
    '--types',
    'node',
    '--typeRoots',
    resolve('node_modules/@types'),
    ...names,
  );
});

test('the library runs Earth in a page that a bundler built', async ({ page, site }) => {
  writeFileSync(
    join(cwd, 'index.html'),
    '<link rel="icon" href="data:,"><script type="module" src="./main.js"></script>',
  );
  writeFileSync(
    join(cwd, 'main.js'),
    `import { startRun } from 'lsg-ocean';
     startRun('earth').then(async (run) => { const from = run.step; await run.advance(2); document.title = run.world.name + (run.step - from); });`,
  );
  await build({ root: cwd, base: './', configFile: false, logLevel: 'error' });
  for (const path of ['index.html', ...readdirSync(join(cwd, 'dist/assets')).map((name) => `assets/${name}`)])
    site.files.set(path, readFileSync(join(cwd, 'dist', path)));
  await page.goto(site.url);
  await expect(page).toHaveTitle('earth2');
});

test('lsg serve serves the app on loopback', async ({ page }) => {
  const server = spawn('lsg', ['serve', '--port', '0'], { cwd, env: env() });
  try {
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(server.stdout, 'data')))!;
    await page.goto(url);
    await untilPaused(page);
  } finally {
    server.kill();
  }
});
