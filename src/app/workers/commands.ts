import { headlineOf } from '../../diagnostics/headline';
import { writeBundle } from '../../experiments/bundle';
import { resultOf } from '../../experiments/result';
import { oceanOf } from '../../experiments/timeline';
import type { RunCommands } from './ocean-api';
import type { Session } from './session';

export function commandsOf(session: Session): RunCommands {
  return {
    showFiles: (snapshots, title) => session.showFiles(snapshots, title),
    look: (step) => session.look(step),
    apply: (change) => session.alter((run) => run.apply(change), ['fork', 'drop-control'].includes(change.kind)),
    run: (untilStep) => session.run(() => untilStep),
    step: async () => void (await session.run((from) => from + 1)),
    pause: () => session.pause().then(() => session.backUp()),
    stopSettling: async () => session.settling.stop(),
    branch: () => session.alter(() => undefined),
    recover: () => session.alterRun((run) => run.recover()),
    useAsControl: (ocean, name) => session.alterRun((run) => run.useAsControl(ocean, name), true),
    setRegions: (regions) => session.amend((run) => run.setRegions(regions)),
    describe: (details) => session.amend((run) => void (run.details = { ...run.details, ...details })),
    backUp: () => session.backUp(),
    keep: () => session.keep(),
    startRecording: (options) => session.useRecorder((recorder, opened) => recorder.start(opened, options)),
    stopRecording: () => session.useRecorder((recorder) => recorder.stop()),
    dropRecording: () => session.useRecorder((recorder) => recorder.drop()),
    getRecording: () => session.useRecorder((recorder) => recorder.save()),
    getOceans: () => session.readShown((display) => display.oceans()),
    getHistories: () => session.readShown((display) => display.histories()),
    getOcean: () => session.readExperiment((run, { moment }) => (moment ? oceanOf(moment.experiment) : run.ocean())),
    getCheckpoint: () => session.readExperiment((run, { moment }) => run.checkpoint({}, moment)),
    getExperiment: (views) =>
      session.readExperiment(async (run, display) => {
        const result = resultOf(headlineOf((await display.oceans()).snapshot));
        return { experiment: run.experiment({ views, result }, display.moment), subject: display.describe() };
      }),
    getBundle: (experiment) => session.readRun((run) => writeBundle(run.bundle(experiment))),
    rescue: () => session.readRun((run) => run.checkpoint()),
  };
}
