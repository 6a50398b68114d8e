/** What a plot is called, and how to read it. */
import { TRACKS } from '../diagnostics/sections';
import { TRANSPORTS } from '../diagnostics/transports';
import { positionOf } from '../grid/grid';
import { nearestPoint } from '../grid/regrid';
import { basinLabel } from './basin-names';
import { describeSeries } from './charts/series';
import { codeOf } from './codes';
import type { PlotData } from './data';
import { formatPlace } from './draw/wording';
import { describeField, isFieldName, levelIndex, levelLabels } from './quantity';
import { sourceLabel } from './sources';
import type { Track, View, ViewOf } from './view';

export interface Caption {
  readonly title: string;
  /** The run, the date and the report's code. */
  readonly subtitle: string;
  /** Two sentences. */
  readonly reading: string;
}

const READINGS = {
  overturning:
    'Summed from coast to coast, the water follows these lines the way the arrows point: clockwise around red cells and anticlockwise around blue ones. The number on a line is the flow that passes between it and the sea floor, in millions of m³ a second.',
  transport:
    'Solid lines are what the currents carry north across each latitude, and dashed ones what the surface flux north of it would need. They differ by what the ocean stores, and in a single basin by what its straits let through.',
  series:
    'Each point is one model year, and an upright dotted line marks a change that you made. The deep ocean takes centuries to settle, so a curve that still slopes has not found its balance.',
  loop: 'Each point is one model year, and the dot is the latest. If the way back differs from the way out, the ocean remembers where it has been.',
  column:
    'The profiles show the water from the surface to the floor at one place. In the diagram of temperature against salinity, grey lines join waters of equal potential density, and each bend in the curve is a water mass.',
  outdiag:
    'These are the figures that the original model printed to show that a run was sound: each layer’s means, and the flow and convection through its top. Cells count at their true area, so areas and transports are half of what the original printed.',
};

function fieldCaption(name: string | number): { label: string; reading: string } {
  return typeof name === 'number' || isFieldName(name) ? describeField(name) : { label: name, reading: '' };
}

function trackLabel(track: Track): string {
  if (typeof track === 'string') return TRACKS[track].label;
  return 'zonalMean' in track ? `${basinLabel(track.zonalMean)} zonal mean` : 'along your track';
}

function mapTitle({ field, level }: ViewOf<'map'>, { snapshot }: PlotData): string {
  const depth = snapshot && levelLabels(snapshot, field).at(levelIndex(snapshot, field, level));
  return fieldCaption(field).label + (depth ? ` at ${depth}` : '');
}

function seriesTitle({ x, y }: ViewOf<'series'>, data: PlotData): string {
  const [first, ...others] = y.map((name) => describeSeries(name, data).label);
  const shown = others.length > 1 ? `${first} and ${others.length} more` : [first, ...others].join(' and ');
  return x === undefined ? shown : `${shown} against ${describeSeries(x, data).label}`;
}

function wording(view: View, data: PlotData): [title: string, reading: string] {
  switch (view.kind) {
    case 'map':
      return [mapTitle(view, data), fieldCaption(view.field).reading];
    case 'section':
      return [`${fieldCaption(view.field).label}, ${trackLabel(view.track)}`, fieldCaption(view.field).reading];
    case 'overturning':
      return [`${view.basin === 'global' ? 'Global' : basinLabel(view.basin)} overturning`, READINGS.overturning];
    case 'transport':
      return [TRANSPORTS[view.quantity].label, READINGS.transport];
    case 'series':
      return [seriesTitle(view, data), view.x === undefined ? READINGS.series : READINGS.loop];
    case 'column': {
      const grid = data.snapshot?.geometry.grid;
      const cell = grid && positionOf(grid, nearestPoint(grid, 'scalar', ...view.at));
      return [
        `Water column at ${cell ? formatPlace(cell.longitude, cell.latitude) : formatPlace(...view.at)}`,
        READINGS.column,
      ];
    }
    case 'outdiag':
      return ['The ocean in figures', READINGS.outdiag];
  }
}

export function captionOf(view: View, data: PlotData): Caption {
  const [title, reading] = wording(view, data);
  const { snapshot } = data;
  const shown: View =
    view.kind === 'series'
      ? { ...view, period: 'now' }
      : view.kind === 'map' && snapshot
        ? { ...view, level: levelIndex(snapshot, view.field, view.level) + 1 }
        : view;
  return { title, reading, subtitle: [sourceLabel(shown, data), codeOf(shown)].filter(Boolean).join(' · ') };
}
