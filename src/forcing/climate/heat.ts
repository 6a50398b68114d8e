/** The step of the air's temperature, by backward Euler, with a forecast of the heat that the sea will take. */
import type { Parameters } from '../../model/parameters';
import { FREEZING_POINT } from '../../physics/constants';
import { AIR_CAPACITY } from './constants';
import type { AirState } from './first-air';
import type { Mesh } from './mesh';
import { addConvergence, Relaxation } from './transport';
import type { Weather } from './weather';

const RELAXING = { sweeps: 3, overshoot: 1.45 };

export interface Heating {
  /** The wet points, and those of them that have ice. */
  readonly sea: Int32Array;
  readonly icy: readonly number[];
  /** The air that the sea feels as the step begins, °C. */
  readonly start: Float64Array;
  /** What each column gains but for the sea and the winds, W/m². It is overwritten. */
  readonly gain: Float64Array;
}

export class Heat {
  /** The sea is expected to take `taken` W/m² from the air at the start, and `slope` more for each kelvin that it warms. */
  readonly taken: Float64Array;
  readonly slope: Float64Array;
  private readonly nodes: Record<'change' | 'damping' | 'load', Float64Array>;
  private readonly relaxation: Relaxation;

  constructor(
    private readonly mesh: Mesh,
    points: number,
  ) {
    [this.taken, this.slope] = [0, 0].map(() => new Float64Array(points));
    this.nodes = { change: mesh.area.slice(), damping: mesh.area.slice(), load: mesh.area.slice() };
    this.relaxation = new Relaxation(mesh);
  }

  /** Changes the state's nodes in place. */
  solve(
    { sea, icy, start, gain }: Heating,
    { winds, stormHeat }: Weather,
    state: AirState,
    parameters: Parameters,
  ): void {
    const { mesh, taken, slope, relaxation } = this;
    const { change, damping, load } = this.nodes;
    const { timeStep, heatCoupling, radiativeDamping } = parameters;
    const { iceShield, skinTemperature, nodes } = state;
    const freezing = FREEZING_POINT;
    taken.fill(0);
    slope.fill(0);
    for (let p = 0; p < sea.length; p++) {
      const n = sea[p];
      const air = start[n];
      const skin = skinTemperature[n];
      const coupling = (slope[n] = air > freezing ? heatCoupling : couplingUnder(air, iceShield[n], heatCoupling));
      gain[n] -= taken[n] = coupling * (air - (skin > freezing ? skin : freezing));
    }
    mesh.gather(slope, damping);
    mesh.gather(gain, load);
    const { area } = mesh;
    const own = AIR_CAPACITY / timeStep + radiativeDamping;
    for (let node = 0; node < area.length; node++) {
      damping[node] += own * area[node];
      load[node] += stormHeat[node];
    }
    addConvergence(mesh, winds.heat, nodes, 1, load);
    relaxation.relax(winds.heat, damping, load, change.fill(0), RELAXING);

    // Ice that melts takes heat many times faster than ice that grows gives it, and only now is it known which does.
    for (const n of icy) {
      const more = couplingUnder(start[n] + mesh.valueAt(change, n), iceShield[n], heatCoupling) - slope[n];
      if (!more) continue;
      const flux = more * (start[n] - Math.max(skinTemperature[n], FREEZING_POINT));
      slope[n] += more;
      taken[n] += flux;
      mesh.addAt(damping, n, more);
      mesh.addAt(load, n, -flux);
    }
    relaxation.relax(winds.heat, damping, load, change, RELAXING);
    relaxation.balance(winds.heat, damping, load, change);
    for (let node = 0; node < area.length; node++) nodes[node] += change[node];
  }
}

/** W/m²/K. Ice shields the sea only from air that is below freezing. */
export function couplingUnder(air: number, shield: number, heatCoupling: number): number {
  return air > FREEZING_POINT ? heatCoupling : heatCoupling * (1 - shield);
}
