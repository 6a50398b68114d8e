import { GitBranch, SkipForward } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { formatDate } from '../../model/calendar';
import { ocean } from '../ocean/client';
import { useStatus } from '../ocean/status';
import { Button, notifyError, Slider } from '../ui';

/** Scrubs through the run's past, or through files that were opened together. */
export function Timeline(): ReactElement {
  const shown = useStatus((status) => status.shown);
  const hasRun = useStatus(({ run }) => Boolean(run));
  const [held, setHeld] = useState<number>();
  const moments = shown?.timeline ?? [];
  const at =
    held ??
    Math.max(
      moments.findLastIndex(({ step }) => step <= (shown?.step ?? 0)),
      0,
    );
  const look = (step?: number): Promise<void> => ocean.look(step).catch(notifyError);
  const scrub = (index: number): void => {
    setHeld(index);
    void look(moments[index].step).then(() => setHeld((latest) => (latest === index ? undefined : latest)));
  };
  return (
    <div className="timeline">
      {moments.length > 1 && (
        <>
          <span className="hint numeric">{moments[0].date.year}</span>
          <Slider
            label="Timeline"
            min={0}
            max={moments.length - 1}
            value={at}
            valueText={moments[at] && formatDate(moments[at].date)}
            onChange={scrub}
          />
          <span className="hint numeric">{moments.at(-1)?.date.year}</span>
        </>
      )}
      {shown?.source === 'past' && (
        <>
          <Button
            icon={GitBranch}
            title="Go back to this date, and let go of what came after"
            onClick={() => ocean.rewind(shown.step).catch(notifyError)}
          >
            <span className="roomy">Branch from here</span>
          </Button>
          <Button icon={SkipForward} onClick={() => look()}>
            <span className="roomy">Latest</span>
          </Button>
        </>
      )}
      {shown?.source === 'file' && hasRun && (
        <Button icon={SkipForward} onClick={() => look()}>
          Back to the run
        </Button>
      )}
    </div>
  );
}
