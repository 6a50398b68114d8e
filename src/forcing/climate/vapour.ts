/**
 * The water in the air, W in kg/m². It stays about nine days, so each step takes it as steady:
 *
 *     ∇·(uW − K∇W) = E − P        E = c·|u|·(W_sat(sea) − W) at sea        P = r·W_sat·(W/W_sat)⁶
 */
import { TUNING, USUAL_TEMPERATURE, VAPORISATION } from './constants';
import type { Mesh } from './mesh';
import { between } from './planes';
import { addConvergence, Relaxation } from './transport';
import { storminessAt, type Winds } from './winds';

/** c: Dalton's number over the height of the moist layer, 1/m. */
const EXCHANGE = 1.3e-3 / 2400;
const STEEPNESS = 6;
/**
 * Evaporation and rain slow by this share for each kelvin of global warming, so they grow by less than vapour does. The
 * winds carry all the more vapour, and so the pattern of rain less evaporation does grow as fast (Held and Soden 2006).
 */
const SLOWING = 0.025;
const RELAXING = { sweeps: 2, overshoot: 1.15 };
const HUMIDITY = { first: 0.75, least: 0.01, most: 1.3 };
/** Keeps the sum of the rain from being nothing. */
const LEAST_RAIN = 1e-32;
/** Vapour is that of these temperatures beyond them, °C. */
const COLDEST = -90;
const HOTTEST = 45;

/** At each half kelvin, by Magnus's formula, for a column that holds 30 kg/m² at 15 °C. */
const SATURATED = Float64Array.from({ length: 2 * (HOTTEST - COLDEST) + 2 }, (_, n) => {
  const exponent = (celsius: number): number => (17.62 * celsius) / (243.12 + celsius);
  return 30 * Math.exp(exponent(COLDEST + n / 2) - exponent(15));
});

/** Turns °C into the water of a saturated column, in place. */
function saturate(values: Float64Array): void {
  const [table, offset, last] = [SATURATED, -2 * COLDEST, 2 * (HOTTEST - COLDEST)];
  for (let n = 0; n < values.length; n++) {
    const given = 2 * values[n] + offset;
    const x = given > 0 ? (given < last ? given : last) : 0;
    const below = x | 0;
    values[n] = table[below] + (x - below) * (table[below + 1] - table[below]);
  }
}

export interface Moisture {
  readonly winds: Winds;
  /** The wet points, and the share of the usual exchange with the air that they have. */
  readonly sea: Int32Array;
  readonly wetness: Float64Array;
  /** °C: of the sea's skin, and of the air at the ground. */
  readonly skin: Float64Array;
  readonly air: Float64Array;
  readonly meanAir: number;
  /** A factor on the whole cycle. */
  readonly strength: number;
}

export class Vapour {
  private readonly relaxation: Relaxation;
  private readonly nodes: Record<'saturated' | 'supply' | 'uptake' | 'water' | 'damping' | 'load', Float64Array>;
  /** r times each node's area. */
  private readonly raining: Float64Array;
  /** c·|u| at sea, 1/s. */
  private readonly rate: Float64Array;

  constructor(
    private readonly mesh: Mesh,
    points: number,
  ) {
    const { tropicalRain, stormRain } = TUNING;
    this.raining = mesh.area.map((area, node) => {
      const stormy = storminessAt(mesh.latitudeOf(Math.floor(node / mesh.side)));
      return area * (tropicalRain + stormy * (stormRain - tropicalRain));
    });
    this.relaxation = new Relaxation(mesh);
    const [saturated, supply, uptake, water, damping, load] = Array.from({ length: 6 }, () => mesh.area.slice());
    this.nodes = { saturated, supply, uptake, water, damping, load };
    this.rate = new Float64Array(points);
  }

  /**
   * All fluxes are in kg/m²/s, and the rain adds up to the evaporation exactly.
   * @param humidity W/W_sat on the nodes: the last step's, or zeros, which becomes this step's
   * @param evaporation comes with the land's, and gains the sea's
   * @param heating gains the latent heat that storms bring to each node. What the mean wind brings, it takes away aloft.
   */
  solve(
    { winds, sea, wetness, skin, air, meanAir, strength }: Moisture,
    humidity: Float64Array,
    evaporation: Float64Array,
    rain: Float64Array,
    heating: Float64Array,
  ): void {
    const { mesh, raining } = this;
    const { saturated, supply, uptake, water, damping, load } = this.nodes;
    const { rate } = this;
    if (!strength) return void rain.fill(0);
    const pace = Math.exp(-SLOWING * (meanAir - USUAL_TEMPERATURE));
    saturate(mesh.average(air, saturated));
    // Until its turn comes, the plane for the rain holds the vapour at the sea's skin, and then that in the air.
    rain.set(skin);
    saturate(rain);
    const { speed } = winds;
    const exchange = strength * pace * EXCHANGE;
    rate.fill(0);
    for (let p = 0; p < sea.length; p++) {
      const n = sea[p];
      evaporation[n] = (rate[n] = exchange * speed[n] * wetness[n]) * rain[n];
    }
    mesh.gather(evaporation, supply);
    mesh.gather(rate, uptake);
    const { size, area } = mesh;
    const [perStrength, steepness, { least, most: dampest }] = [1 / strength, STEEPNESS, HUMIDITY];
    // The rain is made linear about the last step's humidity. A second round of Newton's method would move it by 1%.
    for (let node = 0; node < size; node++) {
      const most = saturated[node];
      const share = humidity[node] || HUMIDITY.first;
      const square = share * share;
      const slope = pace * raining[node] * square * square * share;
      water[node] = most * share;
      damping[node] = uptake[node] * perStrength + steepness * slope;
      load[node] = supply[node] * perStrength + (steepness - 1) * slope * share * most;
    }
    this.relaxation.relax(winds.vapour, damping, load, water, RELAXING);
    addConvergence(mesh, winds.storms, water, VAPORISATION * strength, heating);

    mesh.interpolate(water, rain);
    for (let n = 0; n < rate.length; n++) evaporation[n] -= rate[n] * rain[n];
    let [evaporated, fallen] = [0, 0];
    for (let node = 0; node < size; node++) {
      const held = water[node];
      const gained = supply[node] - uptake[node] * held;
      const linear = damping[node] * held - load[node] + gained * perStrength;
      const falling = (linear > 0 ? linear : 0) + LEAST_RAIN;
      evaporated += gained;
      fallen += falling;
      load[node] = falling / area[node];
      humidity[node] = between(held / saturated[node], least, dampest);
    }
    const factor = evaporated / fallen;
    for (let node = 0; node < size; node++) load[node] *= factor;
    mesh.interpolate(load, rain);
  }
}
