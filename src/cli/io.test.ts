import { linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../testing/command';
import { readInput, writeOutput } from './io';

test('an input is spared under another name', () => {
  const folder = scratchFolder();
  const [input, link] = [join(folder, 'input'), join(folder, 'link')];
  writeFileSync(input, 'mine');
  readInput(input);
  linkSync(input, link);
  expect(() => writeOutput(link, 'output')).toThrow('one of the inputs');
  expect(readFileSync(link, 'utf8')).toBe('mine');
});

test('a new file that inherits the inode of a deleted input is not taken for it', () => {
  const folder = scratchFolder();
  const [input, output] = [join(folder, 'input'), join(folder, 'output')];
  writeFileSync(input, 'mine');
  readInput(input);
  rmSync(input);
  for (const text of ['first', 'second', 'third']) writeOutput(output, text);
  expect(readFileSync(output, 'utf8')).toBe('third');
});
