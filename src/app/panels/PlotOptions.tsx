import { Settings2, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Range } from '../../plots/draw/colours';
import { MAX_SERIES, type ViewOf } from '../../plots/view';
import { Button, IconButton, NumberField, Popover, Segmented, Select, Switch, useReducedMotion } from '../ui';
import type { ViewControlProps } from './QuickChoices';

interface PlotOptionsProps extends ViewControlProps {
  /** As drawn. */
  readonly range?: Range;
  readonly onRefit: () => void;
}

const PROJECTIONS = [
  { value: 'globe', label: 'Globe' },
  { value: 'world', label: 'World' },
  { value: 'north', label: 'Arctic' },
  { value: 'south', label: 'Antarctic' },
] as const;

const LAYERS = {
  colours: 'Colours',
  contours: 'Contours',
  arrows: 'Arrows',
  particles: 'Drifting particles',
  cells: 'The model’s own cells',
  coastlines: 'Real coastlines',
} as const;

const DEPTHS = [500, 1000, 2000];

function MapOptions({ view, onChange }: ViewControlProps<ViewOf<'map'>>): ReactElement {
  const still = useReducedMotion();
  return (
    <>
      <Segmented
        label="Projection"
        value={view.projection}
        options={PROJECTIONS}
        onChange={(projection) => onChange({ ...view, projection, centre: undefined, zoom: 1 })}
      />
      {(Object.keys(LAYERS) as (keyof typeof LAYERS)[]).map((layer) => {
        const withheld = layer === 'particles' && still;
        return (
          <Switch
            key={layer}
            label={LAYERS[layer] + (withheld ? ' (motion is reduced)' : '')}
            checked={view[layer] && !withheld}
            disabled={withheld}
            onChange={(on) => onChange({ ...view, [layer]: on })}
          />
        );
      })}
    </>
  );
}

function SectionOptions({ view, onChange }: ViewControlProps<ViewOf<'section'>>): ReactElement {
  const depths = [...new Set([...DEPTHS, view.depth ?? DEPTHS[0]])].map((value) => ({ value, label: `${value} m` }));
  return (
    <>
      <Select
        label="Down to"
        value={view.depth ?? 0}
        options={[...depths, { value: 0, label: 'The sea floor' }]}
        onChange={(depth) => onChange({ ...view, depth: depth || undefined })}
      />
      <Switch
        label={LAYERS.contours}
        checked={view.contours}
        onChange={(contours) => onChange({ ...view, contours })}
      />
      <Switch label="The model’s own layers" checked={view.cells} onChange={(cells) => onChange({ ...view, cells })} />
      <p className="hint">For a track of your own, choose “Draw a section” on a map.</p>
    </>
  );
}

function SeriesOptions({ view, contents, onChange }: ViewControlProps<ViewOf<'series'>>): ReactElement {
  const options = contents?.series.map(({ name, label }) => ({ value: name, label })) ?? [];
  const labelOf = (name: string): string => options.find(({ value }) => value === name)?.label ?? name;
  const show = (y: string[]): void => onChange({ ...view, y, range: undefined });
  return (
    <>
      {view.y.map((name) => (
        <div key={name} className="switch-row">
          {labelOf(name)}
          <IconButton
            icon={X}
            label={`Remove ${labelOf(name)}`}
            disabled={view.y.length === 1}
            onClick={() => show(view.y.filter((other) => other !== name))}
          />
        </div>
      ))}
      <Select
        label="Add a series"
        value=""
        disabled={view.y.length >= MAX_SERIES}
        options={[{ value: '', label: 'Choose…' }, ...options.filter(({ value }) => !view.y.includes(value))]}
        onChange={(name) => name && show([...view.y, name])}
      />
      <Select
        label="Against"
        value={view.x ?? ''}
        options={[{ value: '', label: 'Time' }, ...options]}
        onChange={(x) => onChange({ ...view, x: x || undefined })}
      />
    </>
  );
}

function ColumnOptions({ view, onChange }: ViewControlProps<ViewOf<'column'>>): ReactElement {
  const [longitude, latitude] = view.at;
  return (
    <>
      <div className="field-pair">
        <NumberField
          label="Latitude"
          unit="°N"
          min={-90}
          max={90}
          value={latitude}
          onChange={(north) => onChange({ ...view, at: [longitude, north] })}
        />
        <NumberField
          label="Longitude"
          unit="°E"
          min={-180}
          max={360}
          value={longitude}
          onChange={(east) => onChange({ ...view, at: [east, latitude] })}
        />
      </div>
      <p className="hint">Or click the sea on a map.</p>
    </>
  );
}

function RangeOptions({
  view,
  range: [low, high],
  onChange,
  onRefit,
}: PlotOptionsProps & { readonly range: Range }): ReactElement {
  // A limit that passes the other takes it along.
  const set = (from: number, to: number): void =>
    void (from < to && Number.isFinite(to - from) && onChange({ ...view, range: [from, to] }));
  return (
    <div className="field-pair range-options">
      <NumberField
        label="Range from"
        value={low}
        onChange={(from) => set(from, from < high ? high : from + high - low)}
      />
      <NumberField label="to" value={high} onChange={(to) => set(to > low ? low : to - high + low, to)} />
      <Button title="Fit the range to what is shown now" onClick={onRefit}>
        Fit
      </Button>
    </div>
  );
}

export function PlotOptions(props: PlotOptionsProps): ReactElement {
  const { view } = props;
  const range = view.range ?? props.range;
  return (
    <Popover label="Plot options" align="end" trigger={<IconButton icon={Settings2} label="Plot options" />}>
      {view.kind === 'map' && <MapOptions {...props} view={view} />}
      {view.kind === 'section' && <SectionOptions {...props} view={view} />}
      {view.kind === 'series' && <SeriesOptions {...props} view={view} />}
      {view.kind === 'column' && <ColumnOptions {...props} view={view} />}
      {range && view.kind !== 'column' && <RangeOptions {...props} range={range} />}
    </Popover>
  );
}
