/** Settles the forcing and the surface modes of an ocean that files describe. */
import type { Grid } from '../../grid/grid';
import { betweenGrids } from '../../grid/regrid';
import { hasDiagnosedFreshwater } from '../../model/diagnosed-freshwater';
import type { ParameterName, Settings } from '../../model/parameters';
import { RECORD_NAMES, type Records } from '../../model/records';
import { resolveParameters } from '../../model/settings';
import { type Cycle, type Forcing, geometryOf, parametersOf, withoutControl, type World } from '../../model/world';
import { zonalForcing } from '../../forcing/zonal-forcing';
import { listed } from '../account';
import { FORCING_KINDS, FORCING_NAMES, type ForcingName } from '../forcing';
import { importSurface, type SurfaceImport } from '../gridded/surface';
import type { Survey } from '../gridded/survey';
import type { Interview } from '../interview';
import { coldRemark, isTooColdForTheSea, TEMPERATURE_KINDS } from '../nature/checks';
import { Evidence } from '../nature/evidence';
import { type GivenForcing, givenForcingOf } from './given-forcing';
import type { Inventory } from './inventory';
import { hasTodaysCoasts, ownClimateOf } from './own-climate';
import type { SeaFloor } from './sea-floor';

export interface SurfaceContext {
  readonly inventory: Inventory;
  readonly survey: Survey;
  readonly base: World;
  readonly floor: SeaFloor;
  /** The switches and time step in a restart's header. */
  readonly header: Settings;
  /** What the user has set, by namelist or otherwise. */
  readonly chosen: Settings;
  readonly interview: Interview;
  readonly prefersClimate?: boolean;
}

export interface Surface {
  readonly forcing: Forcing;
  readonly origin: Pick<World, 'diagnosedFreshwater'>;
  readonly records?: Records;
  readonly defaults: Settings;
  /** What must be switched on for the files to act. */
  readonly settings: Settings;
  readonly given: GivenForcing;
}

const ALWAYS_NEEDED: readonly ForcingName[] = ['temperature', 'salinity', 'windStressX', 'windStressY'];

export function settleSurface(context: SurfaceContext): Surface {
  const { inventory, survey, base, floor, header, interview } = context;
  const importing = { geometry: geometryOf(floor.basin), interview };
  const imported = importSurface(survey, importing);
  // A built-in world's calibration suits its own sea floor alone. A checkpoint's is the user's.
  const calibrated = inventory.start?.kind === 'checkpoint' || !floor.source;
  const isOffered = (name: ForcingName): boolean => inventory.forcing.has(name) || imported.series[name] !== undefined;
  const sources = {
    'built-in': `That of ${base.name}`,
    zonal: 'The same at every longitude, which suits any coasts',
    climate: 'A climate of its own, from sunlight and CO₂',
  };
  const isToday = !calibrated && hasTodaysCoasts(importing.geometry, base);
  const suitsClimate = context.prefersClimate && !isToday && !isOffered('temperature') && !inventory.start;
  const standIn =
    calibrated || ALWAYS_NEEDED.every(isOffered)
      ? 'built-in'
      : interview.choose(
          'forcing',
          'Which forcing should stand in for what no file gives?',
          sources,
          suitsClimate || context.chosen.climate === 'own' ? 'climate' : 'built-in',
        );
  const own = standIn === 'climate' ? ownClimateOf(floor, isToday) : undefined;
  const zonal = standIn === 'zonal' || (standIn === 'climate' && !isToday);
  const lent = zonal ? zonalForcing(floor.basin.grid) : onGrid(base, floor.basin.grid);
  const transferable = withoutControl(lent, ['landHeight', 'iceSheet']);
  const label = zonal ? 'the zonal mean' : `the forcing of ${base.name}`;
  const given = givenForcingOf(inventory.forcing, imported, { label, forcing: transferable }, importing);
  const uploaded = Object.fromEntries(Object.entries(given).map(([name, { cycle }]) => [name, cycle]));

  const missing = ALWAYS_NEEDED.filter((name) => !given[name] && (!own || name.startsWith('wind')));
  interview.notes.push(...(own?.notes ?? []));
  if (missing.length && (floor.source || FORCING_NAMES.some(isOffered) || inventory.start?.kind === 'restart')) {
    const list = listed(missing.map((name) => FORCING_KINDS[name].label));
    interview.notes.push(
      `No file gives the ${list}; ${zonal ? 'a zonal mean' : `that of ${base.name}`} is used${floor.source && !zonal ? ', filled over its land' : ''}.`,
    );
  }

  // The control climate and the land belong to the base's own coasts.
  const forcing: Forcing = { ...(calibrated ? lent : transferable), ...own?.land, ...uploaded };
  const surfaceModel = surfaceModelOf(context, given, imported, zonal ? 2 : parametersOf(base).surfaceModel);
  const defaults: Settings = {
    ...(calibrated ? base.defaults : (own?.defaults ?? physicsOnAnotherFloor(base, interview))),
    ...(header.timeStep && { timeStep: header.timeStep }),
    ...((!calibrated || surfaceModel !== parametersOf(base).surfaceModel) && { surfaceModel }),
    ...surfaceFluxesOf(context, calibrated ? forcing : uploaded, surfaceModel),
  };
  const records = recordsOf(given, zonal ? undefined : base, floor.basin.grid);
  const isBasesWater = (given.freshwaterFlux?.cycle ?? []).every((plane, set) =>
    plane.every((flux, n) => flux === base.forcing.freshwaterFlux?.[set]?.[n]),
  );
  const diagnosedFreshwater = !zonal && isBasesWater && hasDiagnosedFreshwater(base);
  const origin = diagnosedFreshwater === hasDiagnosedFreshwater({ forcing }) ? {} : { diagnosedFreshwater };
  return { forcing, origin, records, defaults, settings: restoringOf(context, given, defaults), given };
}

/** The surface modes rest on fluxes that were diagnosed on the world's own floor, so they stay behind. */
function physicsOnAnotherFloor(base: World, interview: Interview): Settings {
  const [usual, staying] = [resolveParameters(), ['surfaceModel', 'surfaceFluxes', 'atmosphere', 'climate']];
  const own = Object.entries(base.defaults).filter(
    ([name, value]) => !staying.includes(name) && value !== usual[name as ParameterName],
  );
  if (own.length === 0) return {};
  const choices = {
    defaults: 'The model’s defaults',
    'built-in': `Those of ${base.name}: its mixing, advection and coupling`,
  };
  const text = `The parameters of ${base.name} were tuned on its own sea floor. Which should hold on this one?`;
  const isBuiltIn = interview.choose('physics', text, choices, 'defaults') === 'built-in';
  interview.notes.push(
    isBuiltIn
      ? `It keeps ${own.length} parameters of ${base.name}, and its surface is restored (NSFLU=0).`
      : `On another sea floor the model’s default parameters hold, not those of ${base.name}.`,
  );
  return isBuiltIn ? Object.fromEntries(own) : {};
}

/** A world under a prescribed freshwater flux would not feel a salinity that a file gives in its place. */
function restoringOf(
  { inventory, base, chosen, interview }: SurfaceContext,
  { salinity, freshwaterFlux }: GivenForcing,
  defaults: Settings,
): Settings {
  const settings = { ...base.settings, ...chosen };
  const isDecided = inventory.start || settings.surfaceFluxes !== undefined || settings.saltCoupling !== undefined;
  if (!salinity || isDecided || defaults.climate === 'own' || resolveParameters(defaults, settings).saltCoupling > 0)
    return {};
  const { saltCoupling } = resolveParameters(defaults, { surfaceFluxes: 0 });
  const isOwn = salinity.cycle.every((plane, set) =>
    plane.every((value, n) => Math.abs(value - (base.forcing.salinity[set]?.[n] ?? NaN)) < 1e-3),
  );
  const answer = interview.choose(
    'salinity',
    `The freshwater flux of ${base.name} is prescribed. Should the surface be restored to the given salinity too?`,
    { restore: `Yes (ADAPS=${saltCoupling})`, idle: 'No: the salinity has no effect' },
    isOwn || freshwaterFlux ? 'idle' : 'restore',
  );
  return answer === 'restore' ? { saltCoupling } : {};
}

/** Those that files give, and the stand-in's for the forcing that no file gives. */
function recordsOf(given: GivenForcing, standIn: World | undefined, target: Grid): Records | undefined {
  const entries = RECORD_NAMES.flatMap((name) => {
    const record = given[name] ? given[name].record : standIn?.records?.[name];
    if (!record) return [];
    if (given[name] || !standIn || standIn.grid.ni === target.ni) return [[name, record]];
    const moved = (plane: Float32Array): Float32Array =>
      Float32Array.from(betweenGrids(standIn.grid, Float64Array.from(plane), target, FORCING_KINDS[name].place));
    return [[name, { ...record, anomalies: record.anomalies.map(moved) }]];
  });
  return entries.length ? (Object.fromEntries(entries) as Records) : undefined;
}

function onGrid({ grid, forcing }: World, target: Grid): Forcing {
  if (grid.ni === target.ni) return forcing;
  const moved = Object.entries(forcing as Readonly<Record<keyof Forcing, Cycle | undefined>>).map(([name, cycle]) => [
    name,
    cycle?.map((plane) => betweenGrids(grid, plane, target, /windStress/i.test(name) ? 'vector' : 'scalar')),
  ]);
  return Object.fromEntries(moved) as Forcing;
}

/** NSMIX follows what the temperature forcing is. */
function surfaceModelOf(
  { inventory, floor, header, chosen, interview }: SurfaceContext,
  { temperature }: GivenForcing,
  imported: SurfaceImport,
  standIn: 1 | 2,
): 1 | 2 {
  if (temperature?.subject.isWholeFile) {
    const evidence = Evidence.ofCycle(geometryOf(floor.basin), 'scalar', temperature.cycle);
    const text = `Does ${temperature.subject.source} hold the temperature of the sea or of the air?${coldRemark(evidence)}`;
    const isAir = header.surfaceModel === 2 || (header.surfaceModel !== 1 && isTooColdForTheSea(evidence));
    return (
      chosen.surfaceModel ??
      (interview.choose('temperature', text, TEMPERATURE_KINDS, isAir ? 'air' : 'sea') === 'air' ? 2 : 1)
    );
  }
  const model = temperature?.keepsClimate ? standIn : (imported.surfaceModel ?? standIn);
  if (header.surfaceModel && header.surfaceModel !== model && !chosen.surfaceModel) {
    interview.notes.push(
      `${inventory.start?.name}: It ran with NSMIX=${header.surfaceModel}, and goes on with NSMIX=${model}, which suits the temperature forcing.`,
    );
  }
  return model;
}

/** A restart keeps its NSFLU if the fluxes that go with it are at hand. */
function surfaceFluxesOf(
  { inventory, header, chosen, interview }: SurfaceContext,
  fluxes: Partial<Forcing>,
  surfaceModel: 1 | 2,
): Settings {
  const { surfaceFluxes } = header;
  if (surfaceFluxes === undefined || chosen.surfaceFluxes !== undefined) return {};
  const possible =
    surfaceFluxes === 0 ||
    (fluxes.freshwaterFlux &&
      (surfaceFluxes === 2 || (fluxes.heatFlux && (chosen.surfaceModel ?? surfaceModel) === 1)));
  if (possible) return { surfaceFluxes };
  interview.notes.push(
    `${inventory.start?.name}: It ran with NSFLU=${surfaceFluxes}, whose fluxes no file gives, so the surface is restored (NSFLU=0).`,
  );
  return { surfaceFluxes: 0 };
}
