import { expect, test } from 'vitest';
import { readAsset } from '../cli/io';
import { TIPPING_WORLD_NAMES } from './tipping';
import { loadWorld } from './worlds';

test('the two states are of one world', async () => {
  const oceans = await Promise.all(TIPPING_WORLD_NAMES.map((name) => loadWorld(name, readAsset)));
  const [flowing, stopped] = oceans.map(({ world }) => JSON.stringify({ ...world, name: '', description: '' }));
  expect(flowing).toContain('"hosingRegion":"arctic"');
  expect(flowing === stopped).toBe(true);
});
