import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { makeProgram } from '../src/cli/program';
import * as library from '../src/index';
import { REGISTRY_PATH, registryPage } from './docs';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (path: string) => readFileSync(path, 'utf8');

test('the page of parameters is that of the registry; `npm run docs` renews it', () => {
  expect(read(REGISTRY_PATH)).toBe(registryPage());
});

test.each(PAGES)('every link and source path in %s leads to a file', (page) => {
  const links = [...read(page).matchAll(/\]\(([^)#:]+)[)#]/g)].map(([, path]) => join(dirname(page), path));
  const paths = [...read(page).matchAll(/`((?:src|scripts|shaders|e2e)\/[\w./-]+)`/g)].map(([, path]) => path);
  expect([...links, ...paths].filter((path) => !existsSync(path))).toEqual([]);
});

test('the manual names every option of the command and every export of the library', async () => {
  const options = (await makeProgram()).commands.flatMap((command) => [
    `lsg ${command.name()}`,
    ...command.options.map(({ long }) => long!),
  ]);
  expect(options.filter((option) => !read('docs/command.md').includes(option))).toEqual([]);
  expect(Object.keys(library).filter((name) => !read('docs/api.md').includes(name))).toEqual([]);
});
