import { memo, type ReactElement, useMemo } from 'react';
import { toolOf } from '../laboratory/brush';
import { ocean } from '../ocean/client';
import { useRunPart, useStatus } from '../ocean/status';
import { Panel } from '../panels/Panel';
import type { MapMarker } from '../panels/props';
import { Guard } from '../shell/Guard';
import { changeView, closePanel, openView, useStore, useTheme } from '../store';
import { notifyError } from '../ui';

/** One to four linked panels. */
export const Workspace = memo(function Workspace(): ReactElement {
  const panels = useStore((state) => state.panels);
  const brush = useStore((state) => state.brush);
  const theme = useTheme();
  const views = useMemo(() => panels.map(({ view }) => view), [panels]);
  const tool = useMemo(() => brush && toolOf(brush), [brush]);
  const markers = useRunPart(({ breakdown }): MapMarker[] =>
    breakdown
      ? [{ at: [breakdown.longitude, breakdown.latitude], label: `Stopped here, ${breakdown.date}`, tone: 'alarm' }]
      : [],
  );
  const regions = useRunPart((run) => run.regions);
  const showsFile = useStatus(({ shown }) => shown?.source === 'file');
  return (
    <div className="workspace" data-panels={panels.length}>
      {panels.map(({ id, view }) => (
        <div key={id} className="cell">
          <Guard>
            <Panel
              {...{ id, view, views, theme, tool, markers, regions }}
              onRegionsChange={showsFile ? undefined : (next) => void ocean.setRegions(next).catch(notifyError)}
              onViewChange={(next) => changeView(id, next)}
              onOpenView={(next) => openView(next, id)}
              onClose={panels.length > 1 ? () => closePanel(id) : undefined}
            />
          </Guard>
        </div>
      ))}
    </div>
  );
});
