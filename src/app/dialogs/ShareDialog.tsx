import { Copy, FileJson, Package } from 'lucide-react';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { type Experiment, filesNeededBy, formatExperiment } from '../../experiments/experiment';
import { compactView } from '../../plots/view';
import { experimentLink } from '../ocean/address';
import { ocean } from '../ocean/client';
import { useStatus } from '../ocean/status';
import { getViews } from '../store';
import { Button, Callout, Dialog, download, fileNameOf, notify, notifyError, TextField } from '../ui';

function linkTo(experiment: Experiment): { link?: string; refusal?: string } {
  try {
    return { link: experimentLink(experiment, location.href) };
  } catch (error) {
    return { refusal: (error as Error).message };
  }
}

/** The run so far, as a link, a file or a bundle. */
export default function ShareDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const [recorded, setRecorded] = useState<Experiment>();
  const hasRun = useStatus(({ run }) => Boolean(run));
  useEffect(() => {
    if (hasRun) ocean.getExperiment({ views: getViews().map(compactView) }).then(setRecorded, notifyError);
  }, [hasRun]);
  return (
    <Dialog title="Share this experiment" onClose={onClose}>
      {recorded ? (
        <Ways experiment={recorded} onChange={setRecorded} />
      ) : (
        <p className="muted">Waiting for the ocean…</p>
      )}
    </Dialog>
  );
}

function Ways({
  experiment,
  onChange,
}: {
  readonly experiment: Experiment;
  readonly onChange: (next: Experiment) => void;
}): ReactElement {
  const field = useRef<HTMLInputElement>(null);
  const { link, refusal } = linkTo(experiment);
  const needed = filesNeededBy(experiment);
  const count = experiment.changes.length;
  const copy = async (): Promise<void> => {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(link ?? '');
      notify({ text: 'The link is copied.' });
    } catch {
      // Plain HTTP and most frames have no clipboard.
      notify({ text: 'The link is selected: copy it with Ctrl+C.' });
    }
  };
  const saveBundle = async (): Promise<void> =>
    download(fileNameOf(experiment.title || 'experiment', 'lsgx'), await ocean.getBundle(experiment));
  return (
    <>
      <p className="muted">
        Whoever opens it sees your plots, and the run replayed to this date
        {count ? ` with your ${count === 1 ? 'one change' : `${count} changes`}` : ''}.
      </p>
      <TextField
        label="Title"
        maxLength={200}
        value={experiment.title}
        onChange={(title) => onChange({ ...experiment, title })}
      />
      <TextField
        label="Description"
        rows={2}
        maxLength={20_000}
        value={experiment.description}
        onChange={(description) => onChange({ ...experiment, description })}
      />
      {needed && (
        <Callout tone="warning">
          This run starts from your own files ({needed.join(', ')}). A link or an experiment file only names them; a
          bundle holds them.
        </Callout>
      )}
      {refusal && <Callout tone="warning">{refusal}</Callout>}
      {link && (
        <div className="number">
          <input
            ref={field}
            className="input"
            aria-label="Link"
            readOnly
            value={link}
            onFocus={({ target }) => target.select()}
          />
          <Button variant="primary" icon={Copy} onClick={copy}>
            Copy link
          </Button>
        </div>
      )}
      <div className="row">
        <Button
          icon={FileJson}
          onClick={() =>
            download(
              fileNameOf(experiment.title || 'experiment', 'json'),
              formatExperiment(experiment),
              'application/json',
            )
          }
        >
          Save experiment file
        </Button>
        <Button icon={Package} onClick={() => saveBundle().catch(notifyError)}>
          Save bundle
        </Button>
      </div>
      <p className="hint">
        The file also runs with <code>lsg run --experiment</code>. Put either beside the app, and{' '}
        <code>?open=its/path</code> opens it.
      </p>
    </>
  );
}
