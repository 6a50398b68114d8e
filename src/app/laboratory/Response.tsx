import { Download, Maximize2, Play, RotateCcw } from 'lucide-react';
import { type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import { HEADLINE, type HeadlineName } from '../../diagnostics/headline';
import type { RegimeDiagram } from '../../plots/studies/regimes';
import { ChartView } from '../panels/ChartView';
import { useApp, useScreen, useTheme } from '../screen/app';
import type { Study } from '../state/study';
import { Button, Callout, Dialog, download, fileNameOf, IconButton, NumberField } from '../ui';
import { goOnWithStudy, showInStudy } from './study';
import { canGoOn, hasEnded } from './study-plan';
import { diagramOf, failuresOf, studyCsv } from './study-results';

const TITLES = { chart: 'Response curve', regimes: 'Regime diagram', sensitivity: 'Map of sensitivity' };
/** The table of members has the reasons of the rest. */
const FAILURES_SHOWN = 3;

function Progress({ study: { plan, members } }: { readonly study: Study }): ReactElement {
  const underWay = useScreen(({ memberYears = 0 }) => memberYears);
  const done = underWay + plan.years * members.filter(hasEnded).length;
  return <progress aria-label="Progress of the members" max={plan.years * members.length} value={done} />;
}

function Boundary({
  diagram,
  isOwn,
}: {
  readonly diagram: RegimeDiagram;
  readonly isOwn: boolean;
}): ReactElement | null {
  const app = useApp();
  if (diagram.boundary === undefined) return null;
  const move = (boundary?: number): void => showInStudy(app, { boundary });
  return (
    <div className="boundary">
      <NumberField label="Boundary at" unit={HEADLINE[diagram.figure].unit} value={diagram.boundary} onChange={move} />
      {isOwn && <IconButton icon={RotateCcw} label="Find the boundary again" onClick={() => move()} />}
    </div>
  );
}

/** The curve, diagram or map, which fills in as the members end. */
export function Response({ study, figure }: { readonly study: Study; readonly figure: HeadlineName }): ReactElement {
  const app = useApp();
  const { of, plan, members, running } = study;
  const [enlarged, setEnlarged] = useState(false);
  const theme = useTheme();
  const diagram = useMemo(() => diagramOf(study, figure), [study, figure]);
  const section = useRef<HTMLDivElement>(null);
  useEffect(() => void section.current?.scrollIntoView({ block: 'nearest' }), [plan]);
  const [ended, failures] = [members.filter(hasEnded).length, failuresOf(study)];
  const picture = <ChartView chart={diagram} theme={theme} />;
  const boundary = diagram.kind === 'regimes' && <Boundary diagram={diagram} isOwn={study.boundary !== undefined} />;
  const progress = running && <Progress study={study} />;
  return (
    <div className="stack" ref={section}>
      {canGoOn(study) && (
        <Button icon={Play} variant="primary" onClick={() => goOnWithStudy(app).catch(app.notifyError)}>
          Go on with the rest
        </Button>
      )}
      {progress}
      {picture}
      {boundary}
      <div className="row">
        <Button icon={Maximize2} onClick={() => setEnlarged(true)}>
          Enlarge
        </Button>
        <Button
          icon={Download}
          title="Every figure of every member"
          onClick={() => download(fileNameOf(`sensitivity ${of}`, 'csv'), studyCsv(study), 'text/csv')}
        >
          CSV
        </Button>
        <span className="hint" role="status">
          {ended} of {members.length} members done
        </span>
      </div>
      {failures.slice(0, FAILURES_SHOWN).map((failure) => (
        <Callout key={failure} tone="warning">
          {failure}
        </Callout>
      ))}
      {failures.length > FAILURES_SHOWN && (
        <p className="hint">{failures.length} members broke down in all. The CSV has each reason.</p>
      )}
      {enlarged && (
        <Dialog title={TITLES[diagram.kind ?? 'chart']} wide onClose={() => setEnlarged(false)}>
          {progress}
          {picture}
        </Dialog>
      )}
    </div>
  );
}
