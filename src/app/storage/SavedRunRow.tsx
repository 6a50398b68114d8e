import { Download, Pencil, Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { formatDate } from '../../model/calendar';
import { showDialog } from '../store';
import { Button, download, fileNameOf, IconButton, notifyError } from '../ui';
import { deleteRun, loadRun, renameRun } from './database';
import { openSavedRun, showViewsOf } from './resume';
import { isReadable, latestOf, MAX_NAME_LENGTH, otherSlot, type SavedRun, type UnreadableRun } from './saved-run';
import { announceChange } from './saving';

interface RowProps {
  readonly run: SavedRun | UnreadableRun;
  /** Whether this tab has it open. */
  readonly isCurrent: boolean;
}

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function describe(run: SavedRun): string {
  const { date, savedAt } = latestOf(run);
  const megabytes = run.slots.reduce((sum, slot) => sum + (slot?.bytes ?? 0), 0) / 2 ** 20;
  return `${formatDate(date)} · saved ${WHEN.format(savedAt)} · ${megabytes.toFixed(1)} MB`;
}

async function open(id: string): Promise<void> {
  showViewsOf(await openSavedRun(id));
  showDialog(undefined);
}

async function exportRun(id: string): Promise<void> {
  const { run, checkpoints } = await loadRun(id);
  const bytes = checkpoints[run.latest] ?? checkpoints[otherSlot(run.latest)];
  if (!bytes) throw new Error(`The browser has lost the backups of “${run.name}”.`);
  download(fileNameOf(run.name, 'lsg'), bytes);
}

export function SavedRunRow({ run, isCurrent }: RowProps): ReactElement {
  const { id, name } = run;
  const [task, setTask] = useState<'renaming' | 'deleting'>();
  const finish = (change?: Promise<void>): void => {
    setTask(undefined);
    change?.then(announceChange, notifyError);
  };

  if (task === 'renaming') {
    const rename = (form: FormData): void => finish(renameRun(id, String(form.get('name')).trim() || name));
    return (
      <li className="saved-run">
        <form
          className="row"
          onSubmit={(event) => {
            event.preventDefault();
            rename(new FormData(event.currentTarget));
          }}
        >
          <input
            className="input"
            name="name"
            aria-label="Name of the run"
            defaultValue={name}
            maxLength={MAX_NAME_LENGTH}
            autoComplete="off"
            autoFocus
            onFocus={({ target }) => target.select()}
          />
          <Button onClick={() => finish()}>Cancel</Button>
          <Button type="submit" variant="primary">
            Rename
          </Button>
        </form>
      </li>
    );
  }

  return (
    <li className="saved-run">
      <div className="saved-run-facts">
        <strong>{name}</strong> {isCurrent && <span className="badge">Open here</span>}
        <div className="hint">{isReadable(run) ? describe(run) : run.reason}</div>
      </div>
      {task === 'deleting' ? (
        <div className="row" key="deleting">
          <Button autoFocus onClick={() => finish()}>
            Keep
          </Button>
          <Button variant="danger" onClick={() => finish(deleteRun(id))}>
            Delete for good
          </Button>
        </div>
      ) : (
        <div className="row">
          {isReadable(run) && (
            <>
              {!isCurrent && (
                <Button aria-label={`Open ${name}`} onClick={() => open(id).catch(notifyError)}>
                  Open
                </Button>
              )}
              <IconButton icon={Pencil} label={`Rename ${name}`} onClick={() => setTask('renaming')} />
              <IconButton icon={Download} label={`Export ${name}`} onClick={() => exportRun(id).catch(notifyError)} />
            </>
          )}
          <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setTask('deleting')} />
        </div>
      )}
    </li>
  );
}
