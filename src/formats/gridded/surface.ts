import { fillPlane } from '../../grid/fill';
import type { Geometry } from '../../grid/geometry';
import type { Place } from '../../grid/grid';
import { averagerOnto } from '../../grid/regrid';
import type { Cycle } from '../../model/world';
import type { Cast } from './casting';
import { type GriddedField, summarise } from './field';
import { type Interview, mention, refuse } from './interview';
import { wordsOf } from './roles';
import { converterOf, QUANTITIES, type Quantity } from './units';

/** The density of air, 1.22 kg/m³, times a drag coefficient that suits monthly mean winds. */
export const WIND_DRAG = 1.22 * 1.7e-3;

/** A variable at one of its time steps, on the model's grid and in the model's unit, with NaN in its gaps. */
type Series = (time: number) => Float64Array;

/** Turns surface variables into forcing on one sea floor. */
export class SurfaceImport {
  constructor(
    private readonly geometry: Geometry,
    private readonly interview: Interview,
  ) {}

  /** Temperature or salinity; of a volume, its top level. */
  property(field: GriddedField, quantity: Quantity): Cycle {
    return this.cycleOf(field, 'scalar', this.seriesOf(field, 'scalar', quantity));
  }

  /** Heat or fresh water, counted into the ocean. */
  flux(field: GriddedField, quantity: Quantity): Cycle {
    const words = wordsOf(field);
    const isUp = field.positive === 'up' || /upward|out of|\be ?(m|-|minus) ?p\b|evaporation (minus|-)/.test(words);
    const isDown =
      field.positive === 'down' || /downward|into|\bp ?(m|-|minus) ?e\b|precipitation (minus|-)/.test(words);
    const sign = isUp === isDown ? this.askSign(field, 'down') : isUp ? -1 : 1;
    return this.cycleOf(field, 'scalar', this.seriesOf(field, 'scalar', quantity, sign));
  }

  /** One component of the stress on the sea, from stresses or from winds. */
  stress({ field, role }: Cast, other: GriddedField, speed: GriddedField | undefined): Cycle {
    if (role === 'stressX' || role === 'stressY') {
      // The NCEP reanalysis gives the momentum that the air gains.
      const sign = /upward|momentum flux|[uv]flx/.test(wordsOf(field)) ? this.askSign(field, 'up') : 1;
      return this.cycleOf(field, 'vector', this.seriesOf(field, 'vector', QUANTITIES.stress, sign));
    }
    if (other.times !== field.times)
      refuse(field, `it has ${field.times} time steps, but ${other.name} has ${other.times}.`);
    const [along, across] = [field, other].map((each) => this.seriesOf(each, 'vector', QUANTITIES.wind));
    const mean = speed?.times === field.times ? this.seriesOf(speed, 'vector', QUANTITIES.wind) : undefined;
    const from = mean && speed ? speed.name : 'the speed of the mean wind';
    this.interview.note(field, `Wind becomes stress as 1.22 kg/m³ × 0.0017 × ${from} × wind.`);
    return this.cycleOf(field, 'vector', (time) => {
      const [crossWind, meanSpeed] = [across(time), mean?.(time)];
      return along(time).map((wind, n) => WIND_DRAG * (meanSpeed?.[n] || Math.hypot(wind, crossWind[n])) * wind);
    });
  }

  private askSign(field: GriddedField, assumed: 'down' | 'up'): number {
    const choices = { down: 'Into the ocean', up: 'Out of the ocean' };
    const text = `Which way is ${mention(field)} positive?`;
    return this.interview.choose(`sign.${field.name}`, text, choices, assumed) === 'up' ? -1 : 1;
  }

  private seriesOf(field: GriddedField, place: Place, quantity: Quantity, sign = 1): Series {
    const average = averagerOnto(field.grid, this.geometry.grid, place);
    const top = Math.max(field.depths.indexOf(field.depths.reduce((a, b) => Math.min(a, b), Infinity)), 0);
    const read = (time: number): Float64Array => average(field.plane(time, top)).mean;
    const convert = converterOf(field, quantity, summarise(read(0)), this.interview);
    return (time) =>
      read(time).map((stored) => {
        const value = convert(stored);
        if (value < quantity.least || value > quantity.most) {
          refuse(field, `at time step ${time + 1} it reaches ${stored.toPrecision(4)}, which cannot be meant.`);
        }
        return sign * value;
      });
  }

  /** Twelve monthly means if the time steps cover every month, else the mean of them all. */
  private cycleOf(field: GriddedField, place: Place, series: Series): Cycle {
    const { grid, [place]: columns } = this.geometry;
    const steps = Array.from({ length: field.times }, (_, time) => time);
    const months = field.months ?? (field.times % 12 === 0 ? steps.map((time) => time % 12) : []);
    const sets = new Set(months).size === 12 ? 12 : 1;
    const filled = Array.from({ length: sets }, (_, month) => {
      const mean = meanOf(sets === 12 ? steps.filter((time) => months[time] === month) : steps, series, grid.size);
      if (mean.every(Number.isNaN)) refuse(field, `it has no values${sets === 12 ? ` in month ${month + 1}` : ''}.`);
      return fillPlane(grid, mean, columns.layers);
    });
    const gaps = Math.max(...filled.map((each) => each.filled));
    const period = sets === 12 ? (field.months ? 'month by month' : 'as months from January on') : 'all year round';
    const averaged = field.times > sets ? `, averaged from ${field.times} time steps` : '';
    const mended = gaps > 0 ? ` Up to ${gaps} wet points had no value, and are filled from their neighbours.` : '';
    this.interview.note(field, `${field.name} is used ${period}${averaged}.${mended}`);
    return filled.map(({ values }) => values);
  }
}

function meanOf(times: readonly number[], series: Series, size: number): Float64Array {
  const [sum, count] = [new Float64Array(size), new Float64Array(size)];
  for (const time of times) {
    series(time).forEach((value, n) => {
      if (Number.isNaN(value)) return;
      sum[n] += value;
      count[n]++;
    });
  }
  return sum.map((total, n) => total / count[n]);
}
