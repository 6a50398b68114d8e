/** What plots need of a run's past and it did not keep, found by going over that time again on other engines. */
import type { Traces, Watch } from '../diagnostics/trace';
import type { YearsOfFlow } from '../model/year-of-flow';
import type { LogEntry } from './change';
import { stepNearYears, yearsAt } from './clock';
import type { Driver } from './driver';
import type { Standpoint } from './flow-years';
import { type Moment, twinsOf } from './timeline';
import { momentToReplay } from './watcher';

/** Of the run as it is, or of a moment of its timeline. */
export function standpointOf(driver: Driver, moment?: Moment): Standpoint {
  const { step, entries } = moment ?? { step: driver.step, entries: driver.log.length };
  const [log, { origin, twins }] = [driver.log.slice(0, entries), driver];
  const number = Math.floor(yearsAt(twins.clock, step));
  const year = { number, start: stepNearYears(twins.clock, number - 1), end: stepNearYears(twins.clock, number) };
  return {
    year,
    startStep: origin.step,
    log,
    createEngine: twins.createEngine,
    twins: moment ? undefined : twins,
    save: () => (moment ? twinsOf(moment) : twins.save()),
    replay: () => replayFlows(driver, year, log),
  };
}

async function replayFlows(
  driver: Driver,
  year: Standpoint['year'],
  log: readonly LogEntry[],
): Promise<YearsOfFlow | undefined> {
  const moment = driver.timeline.before(year.start, log.length);
  if (moment.step > year.start) return undefined;
  return driver.beside(moment, log, async (side) => {
    await side.runTo(year.start);
    side.twins.keepFlows();
    await side.runTo(year.end);
    return side.twins.flowsOf(year.number);
  });
}

/**
 * From here on the run samples these and no others, and has the new ones from as far back as is cheap.
 * @param whole as far back as they ask, however long that takes
 * @param until the step at which going over the past must end
 */
export async function tracesOf(
  driver: Driver,
  watches: readonly Watch[],
  { moment, whole, until }: { moment?: Moment; whole: boolean; until: number },
): Promise<Traces> {
  const { watcher, twins, step, world, timeline } = driver;
  const fresh = watcher.keepOnly(watches);
  if (fresh.length && !driver.failure) await watcher.observe(twins, step);
  const from = momentToReplay(timeline.all, whole ? watches : fresh, { clock: twins.clock, step, world, whole });
  const lacking = from ? (whole ? watcher.laterThan(from.step) : fresh) : [];
  if (from && lacking.length) {
    await driver.beside(from, driver.log, async (side) => {
      side.watcher.keepOnly(lacking);
      await side.watcher.observe(side.twins, side.step);
      await side.runTo(until);
      watcher.adopt(side.watcher);
    });
  }
  return watcher.tracesAt(twins.clock, moment?.step ?? step);
}
