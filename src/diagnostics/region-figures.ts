/** The figures of a box, basin or gateway that a user has drawn. They need no more of an engine than the headline figures do. */
import { basinOf } from '../grid/basins';
import type { Region } from '../grid/regions';
import type { Snapshot } from '../model/snapshot';
import { fieldOf, steadiestPeriod } from './fields';
import { gatewayDirection, gatewayTransport } from './gateways';
import type { HeadlineFigure } from './headline';
import { areaIntegral, layerIntegrals, meanOf } from './integrals';
import { overturningOf, overturningRange } from './overturning';

export interface RegionFigure extends Omit<HeadlineFigure, 'description'> {
  /** Names the figure among all series: the region's name, a colon, and the quantity. */
  readonly key: string;
  readonly quantity: 'volumeSv' | 'heatPW' | 'temperature' | 'salinity' | 'surfaceTemperature' | 'overturningSv';
}

/** What is measured in a region, without measuring it. */
export function describeRegion(region: Region): RegionFigure[] {
  const figure = (quantity: RegionFigure['quantity'], what: string, unit: string, digits: number): RegionFigure => ({
    key: `${region.name}:${quantity}`,
    quantity,
    label: `${region.name}: ${what}`,
    unit,
    digits,
  });
  if (region.kind === 'gateway') {
    const direction = gatewayDirection(region);
    return [
      figure('volumeSv', `${direction} transport`, 'Sv', 1),
      figure('heatPW', `${direction} heat transport`, 'PW', 2),
    ];
  }
  return [
    figure('temperature', 'mean temperature', '°C', 3),
    figure('salinity', 'mean salinity', '‰', 3),
    figure('surfaceTemperature', 'surface temperature', '°C', 2),
    figure('overturningSv', 'overturning', 'Sv', 1),
  ];
}

/** By each figure's key. The overturning is the strongest cell of either sense below 500 m, where the region is closed. */
export function regionFigures(snapshot: Snapshot, region: Region): Record<string, number | null> {
  const measured = measure(snapshot, region);
  return Object.fromEntries(describeRegion(region).map(({ key, quantity }) => [key, measured[quantity] ?? null]));
}

function measure(snapshot: Snapshot, region: Region): { [Quantity in RegionFigure['quantity']]?: number | null } {
  const period = steadiestPeriod(snapshot, 'v');
  if (region.kind === 'gateway') return gatewayTransport(snapshot, region, period);
  const mask = basinOf(snapshot.geometry, region)?.scalar;
  if (!mask) return {};
  const { temperature, salinity } = snapshot.now;
  const surface = fieldOf(snapshot, 'temperature', steadiestPeriod(snapshot, 'temperature'));
  const overturning = overturningOf(snapshot, region, period);
  const range = overturning && overturningRange(overturning, -90, 90, 500);
  return {
    temperature: temperature && meanOf(...layerIntegrals(snapshot, temperature, mask)),
    salinity: salinity && meanOf(...layerIntegrals(snapshot, salinity, mask)),
    surfaceTemperature: surface && meanOf(areaIntegral(snapshot.geometry, surface, mask)),
    overturningSv: range && (range[1] >= -range[0] ? range[1] : range[0]),
  };
}
