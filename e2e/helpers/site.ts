/** A plain web server on loopback with the built app in a deep folder, as a course's server would have it. */
import { readdir, readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { ISOLATION_HEADERS } from '../../src/engine/isolation';
import { writeCheckpoint } from '../../src/formats/checkpoint';
import { smallOcean } from '../../src/testing/runs';

export const FOLDER = '/courses/ocean%20101/';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

const BUILD = 'dist/app';

export const builtFile = (path: string) => readFile(join(BUILD, path));

export interface Site {
  readonly port: number;
  /** Of the app. */
  readonly url: string;
  /** Files beside the app, or in place of its own. `small.lsg` is an ocean that opens and runs quickly. */
  readonly files: Map<string, Uint8Array | string>;
  /** The paths asked for, in order. */
  readonly requests: string[];
  /** Puts code before that of the built script whose name begins so. */
  prependTo(script: string, code: string): Promise<void>;
  /** From now on all files but `course.html` come with the headers that isolate it, as from `lsg serve`. */
  isolate(): void;
  close(): Promise<void>;
}

export async function serveSite(): Promise<Site> {
  const files: Site['files'] = new Map([['small.lsg', writeCheckpoint(smallOcean())]]);
  const requests: string[] = [];
  let headers = {};
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url!, 'http://127.0.0.1');
    requests.push(pathname);
    const path = pathname.startsWith(FOLDER) ? pathname.slice(FOLDER.length) || 'index.html' : 'outside';
    const content = files.get(path) ?? (await builtFile(path).catch(() => undefined));
    response.writeHead(content ? 200 : 404, {
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
      ...(path !== 'course.html' && headers),
    });
    response.end(content);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  const close = () =>
    new Promise<void>((resolve) => {
      server.close(() => resolve());
      server.closeAllConnections();
    });
  const prependTo = async (script: string, code: string) => {
    const path = `assets/${(await readdir(join(BUILD, 'assets'))).find((name) => name.startsWith(script))}`;
    files.set(path, `${code}\n${await builtFile(path)}`);
  };
  const isolate = () => void (headers = ISOLATION_HEADERS);
  return { port, url: `http://127.0.0.1:${port}${FOLDER}`, files, requests, prependTo, isolate, close };
}
