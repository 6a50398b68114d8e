/** What `lsg run` prints at its end. */
import { type Headline, HEADLINE, HEADLINE_NAMES, headlineOf, layerMeans } from '../diagnostics/headline';
import { type Misfit, misfitOf } from '../diagnostics/misfit';
import { describeSpinUp, type SpinUp } from '../diagnostics/spin-up';
import type { EngineKind } from '../engine/backend';
import type { Run } from '../experiments/run';
import { spinUpOf } from '../experiments/spin-up';
import { isEarthLike } from '../grid/basins';
import { formatDate, type ModelDate } from '../model/calendar';
import type { Snapshot } from '../model/snapshot';
import { loadLevitus } from '../worlds/levitus';
import { readAsset } from './io';

type Figures = Headline & ReturnType<typeof layerMeans> & Misfit;

export interface Summary extends ModelDate, Figures {
  readonly engine: EngineKind;
  readonly world: string;
  readonly step: number;
  /** Of this process's own steps, with what it wrote on the way; 0 if it took none. */
  readonly yearsPerSecond: number;
  /** Why the figures may not be trusted. */
  readonly warnings: readonly string[];
  /** Only for a new world under a climate of its own. */
  readonly spinUp?: SpinUp;
  /** Only if the run has a control. */
  readonly control?: Figures;
}

/** What a summary needs of a run, which can then be let go: the comparison with Levitus takes much memory. */
export interface Outcome extends Pick<Summary, 'engine' | 'world' | 'yearsPerSecond' | 'warnings' | 'spinUp'> {
  readonly snapshot: Snapshot;
  readonly control?: Snapshot;
}

export async function outcomeOf(run: Run, yearsPerSecond: number, warnings: readonly string[]): Promise<Outcome> {
  const [snapshot, control] = [await run.snapshot(), await run.control?.snapshot()];
  const [engine, world, spinUp] = [run.engineKind, run.world.name, spinUpOf(run)];
  return { engine, world, yearsPerSecond, warnings, spinUp, snapshot, control };
}

/** @param compared whether to compare with Levitus, which only the JSON shows */
export async function summaryOf(outcome: Outcome, compared = false): Promise<Summary> {
  const { engine, world, yearsPerSecond, warnings, spinUp, snapshot, control } = outcome;
  const levitus = compared && isEarthLike(snapshot.geometry) ? await loadLevitus(readAsset) : undefined;
  const figuresOf = (ocean: Snapshot): Figures => ({
    ...headlineOf(ocean),
    ...layerMeans(ocean),
    ...misfitOf(ocean, levitus),
  });
  return {
    engine,
    world,
    ...snapshot.date,
    step: snapshot.step,
    yearsPerSecond,
    ...figuresOf(snapshot),
    warnings,
    spinUp,
    control: control && figuresOf(control),
  };
}

export function summaryText(summary: Summary): string {
  const { world, engine, yearsPerSecond, control } = summary;
  const names = HEADLINE_NAMES.filter((name) => summary[name] !== null);
  const width = Math.max(...names.map((name) => HEADLINE[name].label.length));
  const lines = names.map((name) => {
    const { label, unit, digits } = HEADLINE[name];
    const shown = (value: number | null): string =>
      value?.toLocaleString('en', {
        minimumFractionDigits: digits,
        maximumFractionDigits: digits,
        signDisplay: 'negative',
      }) ?? '–';
    const twin = control ? `  (control ${shown(control[name])})` : '';
    return `  ${label.padEnd(width)}  ${shown(summary[name]).padStart(12)} ${unit.padEnd(4)}${twin}`.trimEnd();
  });
  const speed = yearsPerSecond ? `, ${yearsPerSecond.toPrecision(3)} years a second` : '';
  return [
    `${world} on ${formatDate(summary)} (${engine.toUpperCase()} engine${speed})`,
    ...lines,
    ...(summary.spinUp ? [describeSpinUp(summary.spinUp)] : []),
  ].join('\n');
}
