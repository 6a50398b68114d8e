/** What is shown, and the telling of it to the page: a status after each change, and a frame when one is asked for. */
import type { Watch } from '../../diagnostics/trace';
import type { WantedAhead } from '../../model/ahead';
import type { Display } from './display';
import { Framer } from './framer';
import type { Frame, OceanStatus, WorkerEvent } from './ocean-api';
import { flatOutPace } from './pace';

/** A running ocean reports no oftener than this. */
const REPORT_INTERVAL_MS = 75;

export class Screen {
  private shown?: Display;
  private reportedAt = 0;
  private readonly framer = new Framer();

  /**
   * @param revision counts the changes of what is shown
   * @param rest gives what a status has besides
   */
  constructor(
    private revision: number,
    private readonly rest: () => Omit<OceanStatus, 'revision' | 'subject'>,
    private readonly send: (event: WorkerEvent) => void,
  ) {}

  get display(): Display | undefined {
    return this.shown;
  }

  show(display: Display): void {
    this.shown = display;
    this.framer.startAnew();
    this.revision++;
    this.report();
  }

  /** The run on screen has made a step. Each report costs the page a new layout, and so a busy core. */
  stepped(isFlatOut: boolean): void {
    this.revision++;
    if (performance.now() - this.reportedAt > REPORT_INTERVAL_MS / (isFlatOut ? flatOutPace() : 1)) this.report();
  }

  report(): void {
    this.reportedAt = performance.now();
    this.send({ kind: 'status', data: { revision: this.revision, subject: this.shown?.describe(), ...this.rest() } });
  }

  /** With the time that it held the run up, in milliseconds. */
  async frameOf(
    display: Display,
    wantsFlows: boolean,
    watches: readonly Watch[],
    wanted: WantedAhead,
  ): Promise<[Frame, number]> {
    const [frame, milliseconds] = await this.framer.frameOf(display, wantsFlows, watches, wanted);
    return [{ ...frame, revision: this.revision }, milliseconds];
  }
}
