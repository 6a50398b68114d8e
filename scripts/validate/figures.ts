/** The pictures of docs/validation.md. */
import { pngOf } from '../../src/cli/figures';
import { writeOutput } from '../../src/cli/io';
import { fillVolume } from '../../src/grid/fill';
import type { PlotData } from '../../src/plots/data';
import { figureSvg, pageFor } from '../../src/plots/export';
import { figureOf } from '../../src/plots/plot';
import { makeView, type ViewInput } from '../../src/plots/view';
import { levitusOn } from '../earth/levitus';
import type { Control } from './control';

const LESS_LEVITUS = { source: 'difference' } as const;
const MAP = { kind: 'map', projection: 'world', particles: false } as const;
const section = (field: string, zonalMean: string, reach: number): ViewInput => ({
  kind: 'section',
  field,
  track: { zonalMean },
  range: [-reach, reach],
  ...LESS_LEVITUS,
});

const PICTURES: Readonly<Record<string, ViewInput>> = {
  'temperature-25': { ...MAP, range: [-5, 5], ...LESS_LEVITUS },
  'salinity-25': { ...MAP, field: 'salinity', range: [-1.5, 1.5], ...LESS_LEVITUS },
  'temperature-700': { ...MAP, level: 6, range: [-5, 5], ...LESS_LEVITUS },
  'temperature-3000': { ...MAP, level: 9, range: [-2, 2], ...LESS_LEVITUS },
  'temperature-atlantic': section('temperature', 'atlantic', 4),
  'temperature-pacific': section('temperature', 'pacific', 4),
  'salinity-atlantic': section('salinity', 'atlantic', 0.8),
  'salinity-pacific': section('salinity', 'pacific', 0.8),
  'stream-function': { ...MAP, field: 'streamFunction', contours: true, period: 'mean' },
  overturning: { kind: 'overturning', period: 'mean' },
  'heat-transport': { kind: 'transport', period: 'mean' },
  radiocarbon: { kind: 'section', field: 'radiocarbon', track: 'geosecsPacific', period: 'mean' },
};

export interface Picture {
  /** From docs/. */
  readonly path: string;
  readonly title: string;
  readonly isDifference: boolean;
}

export async function drawPictures({ climate: { annual } }: Control): Promise<Picture[]> {
  const { geometry } = annual;
  const observed = Object.entries(levitusOn(geometry)).map(([name, volume]) => [
    name,
    fillVolume(geometry.grid, geometry.scalar, volume).values,
  ]);
  const withLevitus: PlotData = { snapshot: annual, control: { ...annual, now: Object.fromEntries(observed) } };
  const pictures: Picture[] = [];
  for (const [name, input] of Object.entries(PICTURES)) {
    const view = makeView(input);
    const isDifference = view.source === 'difference';
    const figure = figureOf(view, isDifference ? withLevitus : { snapshot: annual }, {
      ...pageFor(view),
      width: 720,
      height: 450,
    });
    const marks = figure.marks.map((mark) =>
      isDifference && mark.type === 'text' && mark.text === figure.subtitle
        ? { ...mark, text: 'Annual mean of the model − Levitus' }
        : mark,
    );
    const path = `validation/${name}.png`;
    writeOutput(`docs/${path}`, await pngOf(figureSvg({ ...figure, marks }), 1));
    pictures.push({ path, title: figure.title, isDifference });
  }
  return pictures;
}
