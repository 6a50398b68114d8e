import { FolderOpen, LoaderCircle } from 'lucide-react';
import { type ReactElement } from 'react';
import { filesNeededBy } from '../../experiments/experiment';
import { useApp, useScreen } from '../screen/app';
import { Button, Callout, FileButton } from '../ui';
import './files.css';
import { OpenFiles } from './OpenFiles';
import { SaveFiles } from './SaveFiles';
import { addFiles, stopWaiting } from './tray';

export default function Files(): ReactElement {
  const app = useApp();
  const { files, refusal, waiting, tasks } = useScreen((state) => state.tray);
  return (
    <>
      <div className="file-drop stack" aria-busy={tasks.length > 0}>
        <FileButton
          icon={tasks.length ? LoaderCircle : FolderOpen}
          multiple
          onFiles={(chosen) => addFiles(app, chosen)}
        >
          {tasks.at(0) ?? (files.length ? 'Add files…' : 'Choose files…')}
        </FileButton>
        {!files.length && (
          <p className="hint">
            Or drop them anywhere, all at once: LSG topography, forcing, namelist, restart and history files; NetCDF; a
            sea floor as a grey PNG, an ESRI grid or columns of text; checkpoints, experiments and lessons. They stay on
            your machine.
          </p>
        )}
      </div>
      {refusal && (
        <Callout key={refusal} tone="error">
          {refusal}
        </Callout>
      )}
      {waiting && (
        <Callout tone="warning">
          <p>
            {waiting.experiment.title ? `“${waiting.experiment.title}”` : 'The experiment'} starts from these files,
            which it does not hold: {filesNeededBy(waiting.experiment)?.join(', ')}. Add them, and it is replayed on
            them.
          </p>
          <Button onClick={() => stopWaiting(app)}>Cancel the replay</Button>
        </Callout>
      )}
      {files.length > 0 && <OpenFiles />}
      <SaveFiles />
    </>
  );
}
