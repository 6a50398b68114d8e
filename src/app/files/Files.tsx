import { FolderOpen, LoaderCircle } from 'lucide-react';
import { type ReactElement, useRef } from 'react';
import { filesNeededBy } from '../../experiments/experiment';
import { Button, Callout } from '../ui';
import './files.css';
import { OpenFiles } from './OpenFiles';
import { SaveFiles } from './SaveFiles';
import { addFiles, useTray } from './tray';

export default function Files(): ReactElement {
  const { files, refusal, waiting, tasks } = useTray();
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <div className="file-drop stack" aria-busy={tasks > 0}>
        <Button icon={tasks ? LoaderCircle : FolderOpen} onClick={() => input.current?.click()}>
          {files.length ? 'Add files…' : 'Choose files…'}
        </Button>
        <input
          ref={input}
          type="file"
          multiple
          hidden
          onChange={({ target }) => {
            void addFiles([...(target.files ?? [])]);
            target.value = '';
          }}
        />
        {!files.length && (
          <p className="hint">
            Or drop them anywhere, all at once: LSG topography, forcing, namelist, restart and history files; NetCDF; a
            sea floor as a grey PNG or columns of text; checkpoints, experiments and lessons. They stay on your machine.
          </p>
        )}
      </div>
      {refusal && <Callout tone="error">{refusal}</Callout>}
      {waiting && (
        <Callout tone="warning">
          The experiment starts from these files, which it does not hold:{' '}
          {filesNeededBy(waiting.experiment)?.join(', ')}. Add them, and it is replayed on them.
        </Callout>
      )}
      {files.length > 0 && <OpenFiles />}
      <SaveFiles />
    </>
  );
}
