/** Makes frames of what is on screen. What the plots' worker holds already is left out. */
import { headlineOf } from '../../diagnostics/headline';
import type { Watch } from '../../diagnostics/trace';
import { warningsOf } from '../../diagnostics/warnings';
import type { WantedAhead } from '../../model/ahead';
import type { YearsOfFlow } from '../../model/year-of-flow';
import type { Display } from './display';
import type { Frame } from './ocean-api';

export class Framer {
  private sentHistories?: number;
  private sentFlows: YearsOfFlow = {};

  /** The next frame is of another display, or of a run that was changed. */
  startAnew(): void {
    this.sentHistories = undefined;
  }

  /** With the time that it held the run up, in milliseconds, but for flows and traces, whose replays are rare, and the steps ahead. */
  async frameOf(
    display: Display,
    wantsFlows: boolean,
    watches: readonly Watch[],
    wanted: WantedAhead,
  ): Promise<[Omit<Frame, 'revision'>, number]> {
    const flows = this.ifNew(wantsFlows ? await display.flows() : {});
    const traces = await display.traces([...watches, ...(display.opened?.errand.watches ?? [])]);
    // The run would have had to wait for its control's last steps in any case, and they complete its series.
    const caughtUp = display.opened?.run.control?.snapshot({});
    // The past can be shown even of a run that has failed.
    await (display.moment ? caughtUp?.catch(() => undefined) : caughtUp);
    const asked = performance.now();
    const ahead = await display.ahead(wanted);
    const began = performance.now();
    const oceans = { ...(await display.oceans()), ahead };
    const histories = display.historiesKey === this.sentHistories ? undefined : display.histories();
    this.sentHistories = display.historiesKey;
    const [figures, controlFigures] = [headlineOf(oceans.snapshot), oceans.control && headlineOf(oceans.control)];
    const warning = display.opened && warningsOf(oceans.snapshot).at(0);
    const frame = { of: display.id, oceans, histories, figures, controlFigures, warning };
    return [{ ...frame, flows, traces, millisecondsAhead: began - asked }, performance.now() - began];
  }

  private ifNew(flows: YearsOfFlow): YearsOfFlow | undefined {
    const before = this.sentFlows;
    this.sentFlows = flows;
    return flows.experiment === before.experiment && flows.control === before.control ? undefined : flows;
  }
}
