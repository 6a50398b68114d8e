/** The map of the overturning's sensitivity to fresh water, as the built command makes it, against runs that are hosed. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { csvParseRows, sum } from 'd3';
import { readAsset, writeOutput } from '../../src/cli/io';
import { createCpuEngine } from '../../src/engine/cpu';
import { describeValue } from '../../src/experiments/describe';
import { runMember } from '../../src/experiments/member';
import { hosingPatternOf } from '../../src/forcing/hosing';
import { areaOf, patchworkOf, pointsOf } from '../../src/grid/patchwork';
import { box, contains } from '../../src/grid/regions';
import type { Settings } from '../../src/model/parameters';
import { geometryOf, withSettings, type World } from '../../src/model/world';
import { SVERDRUP } from '../../src/physics/constants';
import { formatPlace } from '../../src/plots/draw/wording';
import { loadEarth } from '../../src/worlds/earths';
import { fixed, paragraphs, table, yesOrNo } from '../markdown';
import type { Result } from './result';

const [NUDGE_SV, DEGREES, YEARS] = [0.02, 20, 20];
const OPTIONS = `--world earth --nudge freshwater=${NUDGE_SV} --patch ${DEGREES} --years ${YEARS}`;
const PICTURE = 'validation/sensitivity.png';
const NORTH_ATLANTIC = box(-80, 20, 30, 75);
const TOLERANCE = 0.25;
/** The first is the check. It puts about as much water on a square metre as the nudge does. */
const HOSINGS = [
  { hosingRegion: 'north-atlantic', hosing: 0.05 },
  { hosingRegion: 'north-atlantic', hosing: 0.02 },
  { hosingRegion: 'subtropical-atlantic', hosing: 0.05 },
] as const;

interface Patch {
  readonly longitude: number;
  readonly latitude: number;
  readonly change: number;
  readonly noise: number;
  readonly control: number;
}

function makeMap(): Patch[] {
  const out = mkdtempSync(join(tmpdir(), 'lsg-sensitivity-'));
  try {
    execFileSync(process.execPath, ['dist/node/lsg.js', 'sweep', ...OPTIONS.split(' '), '--quiet', '--out', out]);
    writeOutput(`docs/${PICTURE}`, readFileSync(join(out, 'sensitivity.png')));
    return csvParseRows(readFileSync(join(out, 'sensitivity.csv'), 'utf8'))
      .slice(1)
      .map((row) => row.map(Number))
      .map(([, longitude, latitude, , change, , noise, , control]) => ({
        longitude,
        latitude,
        change,
        noise,
        control,
      }));
  } finally {
    rmSync(out, { recursive: true });
  }
}

/** What 1 Sv of a hosing puts on each patch, less what it takes out of it, Sv. */
function sharesOf(world: World, settings: Settings): number[] {
  const flux = hosingPatternOf(withSettings(world, settings))?.compensated ?? [];
  return patchworkOf(geometryOf(world), DEGREES).patches.map(
    (runs) => sum(pointsOf(runs), (n) => flux[n] * areaOf(world.grid, [n])) / SVERDRUP,
  );
}

export async function sensitivity(): Promise<Result> {
  const patches = makeMap();
  const ranked = patches.toSorted((a, b) => Math.abs(b.change) - Math.abs(a.change));
  const [{ longitude, latitude, change, noise, control }] = ranked;
  const peaks = contains(NORTH_ATLANTIC, longitude, latitude) && change < -noise;
  const earth = await loadEarth('earth', readAsset);
  const trials = [];
  for (const settings of HOSINGS) {
    const task = { change: { kind: 'set', settings }, years: YEARS, isAveraged: true } as const;
    const measured = ((await runMember(earth, task, createCpuEngine)).amocSv ?? NaN) - control;
    const shares = sharesOf(earth.world, settings);
    const predicted = sum(patches, (patch, n) => (patch.change / NUDGE_SV) * shares[n] * settings.hosing);
    trials.push({ ...settings, measured, predicted, error: predicted / measured - 1 });
  }
  const predicts = Math.abs(trials[0].error) <= TOLERANCE;
  const beyond = ranked.filter((patch) => Math.abs(patch.change) > noise);
  const text = paragraphs(
    `\`lsg sweep ${OPTIONS}\` makes [the map](studies.md#the-map-of-sensitivity). The overturning is ${fixed(control, 2)} Sv without a nudge, the noise is ±${fixed(noise, 2)} Sv, and ${beyond.length} of ${patches.length} patches are beyond it. The strongest must weaken the overturning, and lie in the North Atlantic: ${yesOrNo(peaks)}.`,
    `![The response of the Atlantic overturning to fresh water on each patch](${PICTURE})`,
    table(
      ['Middle of the patch', 'Change, Sv'],
      ranked.slice(0, 5).map((patch) => [formatPlace(patch.longitude, patch.latitude), fixed(patch.change, 2)]),
    ),
    `Hosing falls evenly on a region, and is taken evenly from the rest of the sea. The prediction is the sum over all patches of each one's response, scaled to the water that the hosing puts there. The first row is the check, as it pours about as much on a square metre as the nudge does. It must hold within ${100 * TOLERANCE}%: ${yesOrNo(predicts)}.`,
    table(
      ['Hosing', 'Sv', 'Change in a hosed run, Sv', 'Sum of the patches, Sv', 'Error', 'Change beyond the noise'],
      trials.map(({ hosingRegion, hosing, measured, predicted, error }) => [
        describeValue('hosingRegion', hosingRegion),
        hosing,
        fixed(measured, 2),
        fixed(predicted, 2),
        `${fixed(100 * error, 0)}%`,
        Math.abs(measured) > noise ? 'yes' : 'no',
      ]),
    ),
  );
  return { text, ok: peaks && predicts };
}
