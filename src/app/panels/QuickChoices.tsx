import type { ReactElement } from 'react';
import { TRACK_NAMES, TRACKS } from '../../diagnostics/sections';
import type { Region } from '../../grid/regions';
import { basinLabel } from '../../plots/basin-names';
import type { Contents } from '../../plots/contents';
import type { Track, View, ViewOf } from '../../plots/view';
import { Segmented, Select } from '../ui';
import { basinChoices } from './catalogue';

export interface ViewControlProps<Shown extends View = View> {
  readonly view: Shown;
  readonly contents?: Contents;
  readonly regions: readonly Region[];
  readonly onChange: (view: View) => void;
}

const PERIODS = [
  { value: 'now', label: 'Month' },
  { value: 'mean', label: 'Year' },
] as const;

const SOURCES = [
  { value: 'experiment', label: 'Experiment' },
  { value: 'control', label: 'Control' },
  { value: 'difference', label: 'Difference' },
] as const;

function TrackChoice({ view, contents, regions, onChange }: ViewControlProps<ViewOf<'section'>>): ReactElement {
  const known: { track: Track; label: string; group?: string }[] = [
    ...TRACK_NAMES.map((track) => ({ track, label: TRACKS[track].label })),
    ...basinChoices(contents, regions).map((zonalMean) => ({
      track: { zonalMean },
      label: basinLabel(zonalMean),
      group: 'Zonal mean',
    })),
  ];
  const isShown = ({ track }: { track: Track }): boolean => JSON.stringify(track) === JSON.stringify(view.track);
  const choices = known.some(isShown) ? known : [...known, { track: view.track, label: 'Your own' }];
  return (
    <Select
      label="Track"
      hideLabel
      value={choices.findIndex(isShown)}
      options={choices.map((choice, value) => ({ ...choice, value }))}
      onChange={(value) => onChange({ ...view, track: choices[value].track })}
    />
  );
}

/** The choices that are changed most, and so stay in view. */
export function QuickChoices(props: ViewControlProps): ReactElement {
  const { view, contents, onChange } = props;
  const levels = contents?.levels ?? [];
  return (
    <>
      {view.kind === 'map' && levels.length > 1 && (
        <Select
          label="Depth"
          hideLabel
          value={Math.min(view.level, levels.length)}
          options={levels.map((label, k) => ({ value: k + 1, label }))}
          onChange={(level) => onChange({ ...view, level })}
        />
      )}
      {view.kind === 'section' && <TrackChoice {...props} view={view} />}
      {contents?.hasControl && (
        <Select
          label="Run"
          hideLabel
          value={view.source}
          options={SOURCES}
          onChange={(source) => onChange({ ...view, source, range: undefined })}
        />
      )}
      {view.kind !== 'series' && (
        <Segmented
          label="This month or the annual mean"
          value={view.period}
          options={PERIODS}
          onChange={(period) => onChange({ ...view, period })}
        />
      )}
    </>
  );
}
