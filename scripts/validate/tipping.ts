/** The two states of Earth, and the loop between them under a slow ramp. */
import { pngOf } from '../../src/cli/figures';
import { readAsset, writeOutput } from '../../src/cli/io';
import { type Headline, HEADLINE, headlineOf } from '../../src/diagnostics/headline';
import { createCpuEngine } from '../../src/engine/cpu';
import type { Engine } from '../../src/engine/engine';
import { stepsPerYear } from '../../src/model/calendar';
import { parametersOf, withSettings } from '../../src/model/world';
import { chartSvg } from '../../src/plots/export';
import { STEADY_HOSING, STEADY_YEARS, TIPPING_WORLD_NAMES, type TippingWorldName } from '../../src/worlds/tipping';
import { loadWorld } from '../../src/worlds/worlds';
import { fixed, paragraphs, table, yesOrNo } from '../markdown';
import { gallery, type Picture } from './figures';
import type { Result } from './result';

const CENTURY = 100;
/** The ramp moves by this many Sv after this many years. */
const [RISE, RISE_YEARS] = [0.001, 10];
/** It turns once the overturning has passed these, Sv, or at the latest at this hosing either way. */
const [STOPPED, RUNNING, FURTHEST] = [1, 15, 0.4];

const FIGURES = [
  'amoc26Sv',
  'amocSv',
  'overturningFreshwaterSv',
  'atlanticHeat26PW',
  'northAtlanticTemperature',
  'northAtlanticSalinity',
  'pacificOverturningSv',
  'drakeSv',
  'meanTemperature',
] as const;

interface Point {
  readonly hosing: number;
  readonly figures: Headline;
}

const flowOf = ({ figures }: Point): number => figures.amoc26Sv ?? NaN;

async function pointAfter(engine: Engine, years: number): Promise<Point> {
  const { timeStep, hosing } = parametersOf(engine.world);
  await engine.advance(years * stepsPerYear(timeStep));
  return { hosing, figures: headlineOf(await engine.snapshot()) };
}

/** After one more century, and what the overturning gains in the one after that. */
async function steadyState(name: TippingWorldName): Promise<Point & { trend: number }> {
  const engine = await createCpuEngine(await loadWorld(name, readAsset));
  const point = await pointAfter(engine, CENTURY);
  const trend = flowOf(await pointAfter(engine, CENTURY)) - flowOf(point);
  engine.dispose();
  return { ...point, trend };
}

/** Wetter until the flow stops, drier until it runs, and back to the steady hosing. */
async function slowLoop(): Promise<Record<'wetter' | 'drier' | 'back', Point[]>> {
  const engine = await createCpuEngine(await loadWorld('earth-tipping', readAsset));
  let hosing = STEADY_HOSING;
  const leg = async (rise: number, ends: (point: Point) => boolean): Promise<Point[]> => {
    const points: Point[] = [];
    do {
      hosing += rise;
      await engine.setWorld(withSettings(engine.world, { hosing }));
      points.push(await pointAfter(engine, RISE_YEARS));
    } while (!ends(points[points.length - 1]) && Math.sign(rise) * hosing < FURTHEST);
    console.log(`The ramp has come to ${hosing.toFixed(3)} Sv.`);
    return points;
  };
  const wetter = await leg(RISE, (point) => flowOf(point) < STOPPED);
  const drier = await leg(-RISE, (point) => flowOf(point) > RUNNING);
  const back = await leg(RISE, (point) => point.hosing > STEADY_HOSING - RISE / 2);
  engine.dispose();
  return { wetter, drier, back };
}

async function drawLoop(
  name: keyof Headline,
  file: string,
  legs: Record<string, readonly Point[]>,
  steady: readonly Point[],
): Promise<Picture> {
  const { label: title, unit } = HEADLINE[name];
  const along = (points: readonly Point[]): Record<'x' | 'y', number[]> => ({
    x: points.map(({ hosing }) => hosing),
    y: points.map(({ figures }) => figures[name] ?? NaN),
  });
  const curves = [
    ...Object.entries(legs).map(([label, points]) => ({ label, ...along(points) })),
    { label: 'The two worlds', ...along(steady), style: 'points', colour: 'ink' } as const,
  ];
  const chart = { title, x: { label: 'Hosing of the Arctic', unit: 'Sv' }, y: { label: 'Transport', unit }, curves };
  const path = `validation/${file}.png`;
  writeOutput(`docs/${path}`, await pngOf(chartSvg(chart, { width: 720, height: 450 }), 1));
  return { path, title };
}

export async function tipping(): Promise<Result> {
  const steady = [await steadyState('earth-tipping'), await steadyState('earth-tipped')];
  const { wetter, drier, back } = await slowLoop();
  const [high, low] = steady.map(flowOf);
  const halfWay = (high + low) / 2;
  const stops = wetter.find((point) => flowOf(point) < halfWay)?.hosing ?? NaN;
  const starts = drier.find((point) => flowOf(point) > halfWay)?.hosing ?? NaN;
  const trend = Math.max(...steady.map((state) => Math.abs(state.trend)));
  const checks = [
    ['The two states at 26°N differ by, Sv', fixed(high - low, 1), '6 or more', high - low >= 6],
    ['The larger trend of the two, Sv a century', fixed(trend, 2), 'under 0.1', trend < 0.1],
    ['Hosing at which the flow stops, Sv', fixed(stops, 3), `above ${STEADY_HOSING}`, stops > STEADY_HOSING],
    ['Hosing at which it starts again, Sv', fixed(starts, 3), `below ${STEADY_HOSING}`, starts < STEADY_HOSING],
  ] as const;
  const legs = { Wetter: wetter, Drier: drier, 'Wetter again': back };
  const years = RISE_YEARS * (wetter.length + drier.length + back.length);
  const text = paragraphs(
    `[The setting](tipping.md) has had ${fixed(STEADY_YEARS, 0)} years in each state. These figures are from a century later, and the trend is that of the century after.`,
    table(
      ['Figure', ...TIPPING_WORLD_NAMES.map((name) => `\`${name}\``)],
      FIGURES.map((name) => {
        const { label, unit, digits } = HEADLINE[name];
        return [`${label}, ${unit}`, ...steady.map(({ figures }) => fixed(figures[name], digits))];
      }),
    ),
    `The loop takes ${fixed(years, 0)} years, with the hosing moved by ${fixed((1000 * RISE) / RISE_YEARS, 1)} Sv in 1,000 years. The flow stops or starts where it passes half way between the two states. The ocean lags behind even this ramp, so the range that has two steady states is narrower than the loop.`,
    table(
      ['Check', 'Measured', 'Target', 'Met'],
      checks.map(([name, measured, target, ok]) => [name, measured, target, yesOrNo(ok)]),
    ),
    gallery([
      await drawLoop('amoc26Sv', 'loop', legs, steady),
      await drawLoop('overturningFreshwaterSv', 'loop-fresh-water', legs, steady),
    ]),
  );
  return { text, ok: checks.every(([, , , ok]) => ok) };
}
