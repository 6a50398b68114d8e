import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import type { Command } from 'commander';
import sirv from 'sirv';
import { ISOLATION_HEADERS } from '../engine/isolation';
import { InputError } from '../model/errors';
import { numberFrom } from './arguments';
import { assetFolder } from './io';

const LOOPBACK = '127.0.0.1';
const HEADERS = new Map(Object.entries({ ...ISOLATION_HEADERS, 'Cache-Control': 'no-cache' }));

export function registerServe(program: Command): void {
  program
    .command('serve')
    .description('serve the app on this machine')
    .option('--port <number>', 'the port; 0 takes any that is free', numberFrom(0, 65_535, { whole: true }), 8080)
    .action(({ port }: { port: number }) => serve(port));
}

function appFolder(): string {
  const assets = assetFolder();
  const folder = basename(assets) === 'public' ? join(assets, '../dist/app') : assets;
  if (!existsSync(join(folder, 'index.html'))) throw new Error('the app has not been built. Run `npm run build`.');
  return folder;
}

async function serve(port: number): Promise<void> {
  const files = sirv(appFolder(), {
    etag: true,
    setHeaders: (response) => response.setHeaders(HEADERS),
  });
  const server = createServer((request, response) => files(request, response));
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new InputError('--port', `port ${port} ${taken ? 'is in use' : 'cannot be opened'}. Choose another.`);
  }
  console.log(`LSG Ocean is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
  console.log('Press Ctrl-C to stop.');
}
