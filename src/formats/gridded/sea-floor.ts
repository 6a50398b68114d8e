import { DEPTH_MARGIN, POLAR_ROWS, type Topography } from '../../grid/geometry';
import type { Grid } from '../../grid/grid';
import { averagerOnto, type LonLatGrid } from '../../grid/regrid';
import { type GriddedField, summarise } from './field';
import { type Interview, mention, refuse } from './interview';
import { BRIGHTNESS } from './picture';
import { wordsOf } from './roles';
import { converterOf, QUANTITIES } from './units';

/** A point is sea where more than this share of its box is. */
const WET_SHARE = 0.6;
/** What black and white stand for in a picture until the user says otherwise, m. */
const [BLACK, WHITE] = [-5000, 5000];
/** With either sign, what GIS exports put where they have no value. */
const NO_DATA = [9999, 32_767, 32_768, 99_999, 999_999];

/** Each point gets the mean depth of the sea in its box. Missing values, and all beyond a regional grid, are land. */
export function importSeaFloor(field: GriddedField, grid: Grid, interview: Interview): Topography {
  const values = field.plane();
  const { source, depthOf } =
    field.units === BRIGHTNESS ? scaleOfPicture(field, interview) : scaleOfNumbers(field, values, interview);
  for (let n = 0; n < values.length; n++) {
    const depth = depthOf(values[n]);
    values[n] = depth >= DEPTH_MARGIN ? depth : NaN;
  }
  const average = averagerOnto(source, grid, 'vector');
  const { mean, coverage } = average(values);
  const depth = mean.map((metres, n) => (coverage[n] > WET_SHARE ? metres : 0));

  const inUse = (plane: Float64Array): Float64Array =>
    plane.subarray(POLAR_ROWS * grid.ni, (grid.nj - POLAR_ROWS) * grid.ni);
  const wet = inUse(depth).filter((metres) => metres > 0).length;
  if (wet === 0) refuse(field, `it has no sea as large as a cell of the model, which is ${grid.spacing}° wide.`);
  const size = `${source.longitude.length} × ${source.latitude.length}`;
  interview.note(field, `The sea floor comes from ${field.name} (${size}), and has ${wet} wet points.`);
  if (inUse(average(values.fill(1)).coverage).some((share) => share < 0.01)) {
    interview.note(field, 'It does not cover the whole globe; the rest is land.');
  }
  return { depth };
}

interface Scale {
  readonly source: LonLatGrid;
  /** Metres below sea level. */
  readonly depthOf: (value: number) => number;
}

function scaleOfPicture(field: GriddedField, interview: Interview): Scale {
  const { source, grid } = field;
  const black = interview.number(field, 'black', `What height is black in ${source}? Sea is negative.`, 'm', BLACK);
  const white = interview.number(field, 'white', 'And what height is white?', 'm', WHITE);
  const left = interview.number(field, 'leftEdge', 'At what longitude is its left edge?', '°E', -180);
  return {
    source: { ...grid, longitude: grid.longitude.map((degrees) => degrees + 180 + left) },
    depthOf: (grey) => -(black + grey * (white - black)),
  };
}

function scaleOfNumbers(field: GriddedField, values: Float32Array | Float64Array, interview: Interview): Scale {
  for (let n = 0; n < values.length; n++)
    if (Math.abs(values[n]) > 9998 && NO_DATA.includes(Math.abs(values[n]))) values[n] = NaN;
  const summary = summarise(values);
  const toMetres = converterOf(field, QUANTITIES.height, summary, interview);
  // The sea is deeper than the land is high, on every Earth so far. A variable called "depth" is often negative.
  const likely = summary.mean < 0 ? 'height' : 'depth';
  const words = wordsOf(field);
  const isHeight = field.positive === 'up' || /height|altitude|elevation|relief/.test(words);
  const stated = field.positive === 'down' ? 'depth' : isHeight ? 'height' : /depth/.test(words) ? 'depth' : undefined;
  const hasOneSign = summary.min >= 0 || summary.max <= 0;
  const isStatedByCf = stated !== undefined && (field.positive !== '' || field.standardName !== '');
  const sense =
    stated === likely || (hasOneSign && stated !== 'height')
      ? likely
      : interview.choose(
          `sign.${field.name}`,
          `Does ${mention(field)} give heights or depths?`,
          { height: 'Heights: the sea is negative', depth: 'Depths: the sea is positive' },
          isStatedByCf && !hasOneSign ? stated : likely,
        );
  return { source: field.grid, depthOf: (value) => (sense === 'height' ? -toMetres(value) : toMetres(value)) };
}
