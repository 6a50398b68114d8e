import { Download } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { OFFLINE_STATES, useOffline } from '../offline/state';
import { Button, Callout } from '../ui';
import { listRuns } from './database';
import type { SavedRun, UnreadableRun } from './saved-run';
import './saved-runs.css';
import { SavedRunRow } from './SavedRunRow';
import { describeProblem, downloadRun, useSaving } from './saving';

/** The body of the dialog that lists the runs kept in this browser. */
export function SavedRuns(): ReactElement {
  const { current, problem, isPersistent, changes } = useSaving();
  const offline = useOffline(({ state }) => state);
  const [listing, setListing] = useState<{ runs: (SavedRun | UnreadableRun)[]; problem?: string }>();
  useEffect(() => {
    let isWanted = true;
    listRuns().then(
      (runs) => isWanted && setListing({ runs }),
      (error: unknown) => isWanted && setListing({ runs: [], problem: describeProblem(error) }),
    );
    return () => void (isWanted = false);
  }, [changes]);
  const trouble = problem ?? listing?.problem;

  return (
    <>
      {trouble && (
        <Callout tone="warning">
          <p>The run is not being saved. {trouble}</p>
          <Button icon={Download} onClick={downloadRun}>
            Download the run
          </Button>
        </Callout>
      )}
      {listing?.runs.length === 0 && !trouble && <p>Nothing yet. A run appears here once you start or change it.</p>}
      {listing && listing.runs.length > 0 && (
        <ul className="saved-runs" aria-label="Saved runs">
          {listing.runs.map((run) => (
            <SavedRunRow key={run.id} run={run} isCurrent={run.id === current} />
          ))}
        </ul>
      )}
      <p className="hint">
        Runs are saved in this browser as they go, with their changes and uploaded data.{' '}
        {isPersistent ? 'They stay until you delete them.' : 'The browser may clear them when it runs short of space.'}{' '}
        To keep one or take it elsewhere, export it, and drop the file on this page later.
      </p>
      <p className="hint">{OFFLINE_STATES[offline]}</p>
    </>
  );
}
