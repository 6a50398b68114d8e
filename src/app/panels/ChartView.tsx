import { type ReactElement, useId, useRef } from 'react';
import type { ThemeName } from '../../plots/draw/theme';
import type { Diagram } from '../../plots/plot';
import { ExportMenu } from './ExportMenu';
import './panels.css';
import { Readout } from './Readout';
import { useCursor } from './use-cursor';
import { usePicture } from './use-picture';

interface ChartViewProps {
  readonly chart: Diagram;
  readonly theme: ThemeName;
}

/** A chart outside the workspace, as wide as what holds it: a lesson's theory, or what a study gives. */
export function ChartView({ chart, theme }: ChartViewProps): ReactElement {
  const id = useId();
  const holder = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const { shown, busy } = usePicture(id, { chart }, theme, holder, canvas);
  const { cursor, handlers } = useCursor();
  return (
    <figure className="chart-view" aria-busy={busy}>
      <figcaption>
        <div>
          <strong>{chart.title}</strong>
          {chart.subtitle && <div className="hint">{chart.subtitle}</div>}
        </div>
        <ExportMenu
          id={id}
          subject={{ chart }}
          title={chart.title}
          theme={theme}
          disabled={shown?.excuse !== undefined}
        />
      </figcaption>
      <div className="plot">
        <div
          ref={holder}
          className="plot-surface"
          role="img"
          aria-label={`${chart.title}. The arrow keys read values.`}
          tabIndex={0}
          {...handlers}
        >
          <canvas ref={canvas} className="plot-layer" />
        </div>
        {shown?.excuse && <p className="plot-excuse muted">{shown.excuse}</p>}
        {shown && <Readout id={id} cursor={cursor} shown={shown} />}
      </div>
    </figure>
  );
}
