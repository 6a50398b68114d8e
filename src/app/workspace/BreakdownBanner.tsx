import { Crosshair, History } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { type Breakdown, BreakdownError } from '../../model/errors';
import { makeView } from '../../plots/view';
import { ocean } from '../ocean/client';
import { useRunPart } from '../ocean/status';
import { getViews, openView } from '../store';
import { Button, Callout, notifyError } from '../ui';

function showPlace({ longitude, latitude }: Breakdown): void {
  const map = getViews().find((view) => view.kind === 'map');
  openView(makeView({ ...map, kind: 'map', projection: 'globe', centre: [longitude, latitude] }));
}

/** Why the run stopped, and the way back. The maps mark the place. */
export function BreakdownBanner(): ReactElement | null {
  const breakdown = useRunPart((run) => run.breakdown);
  useEffect(() => breakdown && showPlace(breakdown), [breakdown]);
  if (!breakdown) return null;
  return (
    <Callout tone="error">
      <p>
        <strong>The run has stopped.</strong> {new BreakdownError(breakdown).message}
      </p>
      <div className="row">
        <Button icon={History} variant="primary" onClick={() => ocean.recover().catch(notifyError)}>
          Go back to the last good state
        </Button>
        <Button icon={Crosshair} onClick={() => showPlace(breakdown)}>
          Show the place
        </Button>
      </div>
    </Callout>
  );
}
