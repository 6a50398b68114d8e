import { range } from 'd3';
import { Square, Video } from 'lucide-react';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { stepNearYears, yearsAt } from '../../experiments/clock';
import { YearsToRun } from '../run-bar/YearsToRun';
import { useApp, useScreen } from '../screen/app';
import { Button, Callout, Dialog, download, fileNameOf, Form, Segmented, Select } from '../ui';
import type { Subject } from '../workers/ocean-api';
import { recordVideo, type Shoot, VIDEO_SIZE } from './video';
import './video.css';

/** The whole video is held in memory. */
const MAX_PICTURES = 3601;
/** In years; 0 stands for each step. */
const INTERVALS = [
  { value: 0, label: 'Step' },
  { value: 1 / 12, label: 'Month' },
  { value: 1, label: 'Year' },
  { value: 10, label: 'Ten years' },
];
const RATES = [3, 6, 12, 24].map((value) => ({ value, label: String(value) }));

/** From the date on screen, and no further than a replay or a lesson's step goes. One more than the limit at most. */
function stepsAhead({ step, standing }: Subject, years: number, interval: number): number[] {
  if (!standing) return [];
  const { clock, end = Infinity } = standing;
  const after = (span: number): number => stepNearYears(clock, yearsAt(clock, step) + span);
  const last = Math.min(after(years), end);
  return range(MAX_PICTURES + 1)
    .map((n) => (interval ? after(n * interval) : step + n))
    .filter((each) => each <= last);
}

/** The panels as a video, of the years to come or of the timeline so far. */
export default function VideoDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const app = useApp();
  const subject = useScreen((state) => state.subject);
  const isReady = useScreen(({ run, openings }) => !openings && !run?.running);
  const [wanted, setWanted] = useState<Shoot['by']>('running');
  const [years, setYears] = useState(5);
  const [interval, setInterval] = useState(0);
  const [picturesPerSecond, setRate] = useState(12);
  const [progress, setProgress] = useState<{ done: number; total: number }>();
  const [fault, setFault] = useState<string>();
  const canvas = useRef<HTMLCanvasElement>(null);
  const job = useRef<{ stop: AbortController; isDropped?: boolean }>(undefined);
  useEffect(() => {
    if (app.get().run?.running) app.ocean.pause().catch(app.notifyError);
    return () => {
      if (job.current) job.current.isDropped = true;
      job.current?.stop.abort();
    };
  }, [app]);

  const by = subject?.standing ? wanted : 'looking';
  const steps = !subject
    ? []
    : by === 'running'
      ? stepsAhead(subject, years, interval)
      : subject.timeline.map(({ step }) => step);
  const refusal =
    steps.length > MAX_PICTURES
      ? `That is more than ${(MAX_PICTURES - 1).toLocaleString('en')} pictures. Take fewer years, or pictures less often.`
      : steps.length < 2 && 'A video needs at least two dates.';
  const outlook = `${steps.length} pictures, ${Number((steps.length / picturesPerSecond).toFixed(1))} seconds.`;

  const record = async (): Promise<void> => {
    if (refusal || !subject || !canvas.current) return;
    const mine: typeof job.current = (job.current = { stop: new AbortController() });
    const count = (done: number): void => setProgress({ done, total: steps.length });
    setFault(undefined);
    count(0);
    try {
      const video = await recordVideo(app, { steps, by, picturesPerSecond }, canvas.current, mine.stop.signal, count);
      if (mine.isDropped) return;
      download(fileNameOf(subject.title, video.extension), video.file, video.file.type);
      const why =
        mine.stop.signal.aborted || video.pictures === steps.length ? '' : ' The run stopped before the rest.';
      app.notify({ text: `The video is saved, with ${video.pictures} pictures.${why}` });
      onClose();
    } catch (error) {
      setFault((error as Error).message);
      setProgress(undefined);
    }
  };

  const ways = [
    { value: 'running', label: 'Run on from here', disabled: !subject?.standing },
    { value: 'looking', label: 'The timeline so far' },
  ] as const;
  return (
    <Dialog title="Record a video" onClose={onClose}>
      <canvas ref={canvas} className="video-preview" hidden={!progress} {...VIDEO_SIZE} />
      {progress ? (
        <>
          <progress aria-label="Progress of the video" max={progress.total} value={progress.done} />
          <div className="row spread">
            <span className="hint numeric">
              {progress.done} of {progress.total} pictures. Keep this tab in view.
            </span>
            <Button icon={Square} onClick={() => job.current?.stop.abort()}>
              Stop and save
            </Button>
          </div>
        </>
      ) : (
        <Form onSubmit={record}>
          <p className="muted">Your panels as they are arranged, with their titles and the date, in full HD.</p>
          <Segmented label="What to record" value={by} options={ways} onChange={setWanted} />
          <div className="pair">
            {by === 'running' && (
              <>
                <YearsToRun value={years} onChange={setYears} />
                <Select label="A picture every" value={interval} options={INTERVALS} onChange={setInterval} />
              </>
            )}
            <Select label="Pictures a second" value={picturesPerSecond} options={RATES} onChange={setRate} />
          </div>
          {fault && <Callout tone="error">{fault}</Callout>}
          <div className="row spread">
            <span className="hint" role="status">
              {refusal || outlook}
              {by === 'running' && subject?.source === 'past' && ' The run branches here.'}
            </span>
            <Button type="submit" variant="primary" icon={Video} disabled={!isReady || Boolean(refusal)}>
              Record
            </Button>
          </div>
        </Form>
      )}
    </Dialog>
  );
}
