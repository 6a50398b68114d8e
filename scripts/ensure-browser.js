// Makes sure that the browser tests have a browser: the system's, else Debian's chromium, else Playwright's own.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser } from './find-browser.js';

const succeeds = (command, stdio = 'inherit') => spawnSync(command, { shell: true, stdio }).status === 0;

function installWithApt() {
  // Ubuntu has apt too, but its chromium is a snap, which does not start in containers.
  if (!succeeds('grep -qx ID=debian /etc/os-release', 'ignore')) return false;
  const asRoot = process.getuid() === 0 ? '' : 'sudo -n ';
  if (asRoot && !succeeds(`${asRoot}true`, 'ignore')) return false;
  const apt = `${asRoot}env DEBIAN_FRONTEND=noninteractive apt-get -q`;
  return succeeds(`${apt} update && ${apt} install -y --no-install-recommends chromium libvulkan1`);
}

const found = findBrowser();
if (found && !existsSync(found)) {
  console.error(`LSG_BROWSER is "${found}", but there is no such file.`);
  process.exit(1);
}
if (!found && !existsSync(chromium.executablePath())) {
  console.log('Installing a browser for the tests…');
  const libraries = process.platform === 'linux' ? '--with-deps' : '';
  if (!installWithApt() && !succeeds(`npx playwright install ${libraries} chromium`)) {
    console.error('No browser could be installed. Install Chromium or Chrome, or set LSG_BROWSER to its path.');
    process.exit(1);
  }
}
