/** The ocean's own thread. */
import { expose, transfer } from 'comlink';
import type { Watch } from '../../diagnostics/trace';
import type { WantedAhead } from '../../model/ahead';
import type { Ocean } from '../../model/state';
import { createEngineSource, type EngineSource } from '../engines';
import type { EnginePreference } from '../engines/choice';
import { showLife } from '../engines/worker-life';
import { assetReader } from './assets';
import { commandsOf } from './commands';
import type { Frame, RunOpening, RunCommands, WorkerEvent } from './ocean-api';
import { buffersOf, oceansPacker, type PackedOceans } from './oceans-packing';
import { Session } from './session';

export interface Setup {
  /** The address of the page, beside which the worlds lie. */
  readonly base: string;
  readonly engine: EnginePreference;
  readonly revision: number;
}

export interface PackedFrame extends Omit<Frame, 'oceans'> {
  readonly oceans: PackedOceans;
  /** How long the frame held the ocean up. */
  readonly milliseconds: number;
}

export interface OceanWorker extends RunCommands {
  /** Comes before all else. */
  start(setup: Setup): void;
  showFirstView(): Promise<void>;
  open(opening: RunOpening): Promise<void>;
  frame(wantsFlows?: boolean, watches?: readonly Watch[], wanted?: WantedAhead): Promise<PackedFrame>;
  limitSpeed(yearsPerSecond: number): void;
  chooseEngine(preference: EnginePreference): Promise<void>;
}

// On the channel that carries the answers, so that a call's status arrives before its answer does.
function send(event: WorkerEvent): void {
  postMessage({ event }, { transfer: event.kind === 'backup' ? [event.data.bytes.buffer] : [] });
}

function serve({ base, engine, revision }: Setup): Omit<OceanWorker, 'start'> {
  const sourceFor = (preference: EnginePreference): EngineSource => {
    const source = createEngineSource({
      preference,
      onChoice(choice) {
        // An old source still tells of its threads as they end.
        if (source !== engines) return;
        session.engine = choice;
        session.report();
      },
    });
    return source;
  };
  let engines = sourceFor(engine);
  const session: Session = new Session({
    createEngine: Object.assign((ocean: Ocean) => engines(ocean), {
      forControl: (ocean: Ocean) => engines.forControl(ocean),
    }),
    readAsset: assetReader(base),
    send,
    revision,
  });
  const pack = oceansPacker();
  return {
    ...commandsOf(session),
    showFirstView: () => session.showFirstView(),
    open: (opening) => session.open(opening),
    async frame(...wishes) {
      const [frame, milliseconds] = await session.frame(...wishes);
      const oceans = pack(frame.oceans);
      return transfer({ ...frame, oceans, milliseconds }, buffersOf(oceans));
    },
    limitSpeed: (limit) => void (session.pacer.limit = limit),
    chooseEngine: (preference) => session.amend((run) => run.moveTo((engines = sourceFor(preference)))),
  };
}

const api: Pick<OceanWorker, 'start'> = { start: (setup) => void Object.assign(api, serve(setup)) };
expose(api);
showLife();
