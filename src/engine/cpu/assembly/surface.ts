/** Surface fluxes and sea ice. Heat is counted above freezing water and divided by ρ₀c_p, so it is in K·m. */
import {
  airTemperatureChange,
  couplingHeatFlux,
  forcingSalinity,
  forcingTemperature,
  freshwaterFlux,
  ice,
  netHeatFlux,
  prescribedHeatFlux,
  restoringFreshwaterFlux,
  salinityAnomaly,
  scalarThickness,
  seaLevel,
  temperature,
  topThickness,
} from './arrays';
import { Column, scalarColumns } from './columns';
import {
  add,
  all,
  at,
  div,
  either,
  least,
  less,
  minus,
  mul,
  neg,
  plus,
  positive,
  put,
  root,
  sub,
  where,
  zero,
} from './lanes';
import { line } from './layout';
import {
  freezingPoint,
  heatCoupling,
  iceConductivity,
  latentHeat,
  maxIceThickness,
  referenceDensity,
  referenceSalinity,
  saltCoupling,
  specificHeat,
  surfaceModel,
  timeStep,
} from './settings';
import { tracerAt, tracerCount } from './tables';

/** h = Δz₀ + ζ − ice, and 1 on land, so that it can be divided by. */
export function measureTopLayer(): void {
  for (let index = 0; index < scalarColumns.count; index++) {
    const column = scalarColumns.at(index),
      point = column.point;
    const thickness = add(at(scalarThickness + column.cell), sub(at(seaLevel + point), at(ice + point)));
    put(topThickness + point, either(column.isWet(0), thickness, all(1)));
  }
}

export function applySurfaceFluxes(): void {
  for (let index = 0; index < scalarColumns.count; index++) {
    const column = scalarColumns.at(index);
    const before = at(topThickness + column.point);
    exchangeHeat(column);
    exchangeWater(column);
    dilute(column, div(before, at(topThickness + column.point)));
  }
}

/** K·m in a step, for each W/m². */
function heatPerFlux(): f64 {
  return timeStep / (referenceDensity * specificHeat);
}

/** K·m for each metre of ice. */
function fusion(): v128 {
  return all(latentHeat / specificHeat);
}

function exchangeHeat(column: Column): void {
  const point = column.point,
    cell = column.cell,
    wet = column.isWet(0);
  const h = at(topThickness + point),
    oldIce = at(ice + point),
    freezing = all(freezingPoint);
  const target = sub(add(at(forcingTemperature + point), at(airTemperatureChange + point)), freezing);
  const waterHeat = plus(
    mul(h, sub(at(temperature + cell), freezing)),
    at(prescribedHeatFlux + point),
    all(heatPerFlux()),
  );
  const heat = minus(waterHeat, fusion(), oldIce);

  let coupling = all(heatCoupling * heatPerFlux());
  let newIce = zero(),
    warmth: v128;
  if (surfaceModel == 1) {
    warmth = div(plus(waterHeat, coupling, positive(target)), add(h, coupling));
  } else {
    const frost = less(target, zero());
    coupling = either(frost, div(coupling, plus(all(1), all(heatCoupling / iceConductivity), oldIce)), coupling);
    const gained = plus(heat, coupling, target);
    const frozen = either(frost, grownIce(neg(div(heat, fusion())), target), neg(div(gained, fusion())));
    newIce = either(less(zero(), gained), zero(), least(positive(frozen), all(maxIceThickness)));
    warmth = div(div(mul(positive(gained), h), add(h, coupling)), sub(h, sub(newIce, oldIce)));
  }
  newIce = where(wet, newIce);
  moveSalt(column, sub(newIce, oldIce));

  const newHeat = minus(mul(at(topThickness + point), warmth), fusion(), newIce);
  put(couplingHeatFlux + point, where(wet, div(sub(newHeat, heat), all(heatPerFlux()))));
  put(temperature + cell, where(wet, add(freezing, warmth)));
  put(ice + point, newIce);
}

/** Conduction through the new ice, implicit in its thickness, from what would freeze with no conduction at all. */
function grownIce(start: v128, airAboveFreezing: v128): v128 {
  if (heatCoupling == 0) return start;
  const resistance = all(iceConductivity / heatCoupling);
  const growth = mul(airAboveFreezing, all((-4 * timeStep * iceConductivity) / (referenceDensity * latentHeat)));
  const sum = add(start, resistance);
  return mul(all(0.5), add(sub(start, resistance), root(positive(plus(growth, sum, sum)))));
}

/** Ice is fresh: growth sends its salt to the second layer as brine, and melt dilutes the first. */
function moveSalt(column: Column, growth: v128): void {
  const top = salinityAnomaly + column.cell,
    second = top + line;
  const h = sub(at(topThickness + column.point), growth);
  const salt = mul(add(at(top), all(referenceSalinity)), growth);
  const growing = less(zero(), growth);
  put(second, add(at(second), where(growing, div(salt, at(scalarThickness + column.cell + line)))));
  put(top, add(at(top), either(growing, zero(), div(salt, h))));
  put(topThickness + column.point, h);
}

/** Restores salinity, then adds real water at the local temperature. */
function exchangeWater(column: Column): void {
  const point = column.point,
    top = salinityAnomaly + column.cell,
    wet = column.isWet(0);
  const h = at(topThickness + point),
    reference = all(referenceSalinity),
    dt = all(timeStep);
  const piston = all(saltCoupling * timeStep);
  const change = where(
    wet,
    div(mul(piston, sub(sub(at(forcingSalinity + point), reference), at(top))), add(h, piston)),
  );
  const anomaly = add(at(top), change),
    salinity = add(anomaly, reference);
  put(restoringFreshwaterFlux + point, where(less(zero(), salinity), neg(div(mul(h, change), mul(salinity, dt)))));

  const flux = where(wet, at(freshwaterFlux + point));
  const thickness = plus(h, flux, dt);
  put(top, minus(anomaly, salinity, div(mul(flux, dt), thickness)));
  put(topThickness + point, thickness);

  const waterHeat = mul(sub(at(temperature + column.cell), all(freezingPoint)), all(referenceDensity * specificHeat));
  put(
    netHeatFlux + point,
    where(wet, plus(add(at(couplingHeatFlux + point), at(prescribedHeatFlux + point)), flux, waterHeat)),
  );
}

function dilute(column: Column, factor: v128): void {
  for (let index = 2; index < tracerCount; index++) {
    const tracer = tracerAt(index),
      top = tracer.values + column.cell;
    if (tracer.diluted) put(top, mul(at(top), factor));
  }
}
