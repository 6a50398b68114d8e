import { writeBundle } from '../../experiments/bundle';
import type { RunCommands } from './ocean-api';
import type { Session } from './session';

export function commandsOf(session: Session): RunCommands {
  return {
    apply: (change) => session.change((run) => run.apply(change)),
    run: (untilStep) => session.run(() => untilStep),
    step: async () => void (await session.run(({ step }) => step + 1)),
    pause: () => session.pause().then(() => session.backUp()),
    backUp: () => session.backUp(),
    look: (step) => session.look(step),
    rewind: (step) =>
      session.change((run) => {
        session.pacer.stop();
        return run.rewind(step);
      }),
    recover: () => session.change((run) => run.recover()),
    useAsControl: (ocean) => session.change((run) => run.useAsControl(ocean)),
    setRegions: (regions) => session.change((run) => run.setRegions(regions)),
    getOceans: () => session.readShown((display) => display.oceans()),
    getHistories: () => session.readShown((display) => display.histories()),
    getOcean: () => session.read((run) => run.ocean()),
    getCheckpoint: () => session.read((run) => run.checkpoint()),
    getExperiment: (details) => session.read((run) => run.experiment(details)),
    getBundle: (experiment) => session.read((run) => writeBundle({ experiment, start: run.startingOcean() })),
  };
}
