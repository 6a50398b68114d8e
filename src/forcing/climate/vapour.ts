/**
 * The water in the air, W in kg/m². It stays about nine days, so each step takes it as steady:
 *
 *     ∇·(uW − K∇W) = E − P        E = c·|u|·(W_sat(sea) − W) at sea        P = r·W_sat·(W/W_sat)⁶
 */
import { TUNING, USUAL_TEMPERATURE, VAPORISATION } from './constants';
import type { Mesh } from './mesh';
import { between, total } from './planes';
import { addConvergence, Relaxation } from './transport';
import { storminessAt, type Winds } from './winds';

/** c: Dalton's number over the height of the moist layer, 1/m. */
const EXCHANGE = 1.3e-3 / 2400;
const STEEPNESS = 6;
/** The circulation slows by this share for each kelvin of global warming, so rain grows more slowly than vapour. */
const SLOWING = 0.025;
/** Rounds of Newton's method for the rain, and the sweeps of each. */
const ROUNDS = 2;
const RELAXING = { sweeps: 2, overshoot: 1.15 };
const HUMIDITY = { first: 0.75, least: 0.01, most: 1.3 };
/** Vapour is that of these temperatures beyond them, °C. */
const COLDEST = -90;
const HOTTEST = 45;

/** At each half kelvin, by Magnus's formula, for a column that holds 30 kg/m² at 15 °C. */
const SATURATED = Float64Array.from({ length: 2 * (HOTTEST - COLDEST) + 2 }, (_, n) => {
  const exponent = (celsius: number): number => (17.62 * celsius) / (243.12 + celsius);
  return 30 * Math.exp(exponent(COLDEST + n / 2) - exponent(15));
});

export function saturatedColumn(celsius: number): number {
  const x = 2 * (between(celsius, COLDEST, HOTTEST) - COLDEST);
  const n = x | 0;
  return SATURATED[n] + (x - n) * (SATURATED[n + 1] - SATURATED[n]);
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
  private readonly planes: Record<'rate' | 'scratch', Float64Array>;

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
    this.planes = { rate: new Float64Array(points), scratch: new Float64Array(points) };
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
    const { rate, scratch } = this.planes;
    const pace = strength * Math.exp(-SLOWING * (meanAir - USUAL_TEMPERATURE));
    if (!pace) return void rain.fill(0);
    mesh.average(air, saturated);
    const { speed } = winds;
    rate.fill(0);
    for (let p = 0; p < sea.length; p++) {
      const n = sea[p];
      evaporation[n] = pace * (rate[n] = EXCHANGE * speed[n] * wetness[n]) * saturatedColumn(skin[n]);
    }
    mesh.gather(evaporation, supply);
    mesh.gather(rate, uptake);
    for (let node = 0; node < mesh.size; node++) {
      saturated[node] = saturatedColumn(saturated[node]);
      water[node] = saturated[node] * (humidity[node] || HUMIDITY.first);
    }
    for (let round = 0; round < ROUNDS; round++) {
      for (let node = 0; node < mesh.size; node++) {
        const share = between(water[node] / saturated[node], HUMIDITY.least, HUMIDITY.most);
        const slope = raining[node] * share * share * share * share * share;
        damping[node] = uptake[node] + STEEPNESS * slope;
        load[node] = supply[node] / pace + (STEEPNESS - 1) * slope * share * saturated[node];
      }
      this.relaxation.relax(winds.vapour, damping, load, water, RELAXING);
    }
    addConvergence(mesh, winds.storms, water, VAPORISATION * pace, heating);

    mesh.interpolate(water, scratch);
    for (let n = 0; n < rate.length; n++) evaporation[n] -= pace * rate[n] * scratch[n];
    let evaporated = total(supply);
    for (let node = 0; node < mesh.size; node++) {
      evaporated -= pace * uptake[node] * water[node];
      humidity[node] = between(water[node] / saturated[node], HUMIDITY.least, HUMIDITY.most);
      const linear = (damping[node] - uptake[node]) * water[node] - (load[node] - supply[node] / pace);
      load[node] = Math.max(linear, 0) / mesh.area[node] + Number.EPSILON ** 2;
    }
    const factor = evaporated / (mesh.meanOf(load) * mesh.wholeArea);
    for (let node = 0; node < mesh.size; node++) load[node] *= factor;
    mesh.interpolate(load, rain);
  }
}
