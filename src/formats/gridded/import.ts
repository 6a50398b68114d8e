import { makeGeometry, type Topography } from '../../grid/geometry';
import type { Settings } from '../../model/parameters';
import type { Forcing, World } from '../../model/world';
import type { Answers, Question } from '../questions';
import { type Cast, castFields, pickField } from './casting';
import type { GriddedFile } from './field';
import { importInitialFields, type InitialFields } from './initial';
import { Interview, refuse } from './interview';
import type { RoleName } from './roles';
import { importSeaFloor } from './sea-floor';
import { SurfaceImport } from './surface';
import { QUANTITIES } from './units';

/** What longitude–latitude files give to a world. */
export interface GriddedImport {
  readonly topography?: Topography;
  readonly forcing: Partial<Forcing>;
  /** The surface model that suits the temperature, if one was found. */
  readonly settings: Settings;
  readonly initial?: InitialFields;
  readonly notes: readonly string[];
  readonly questions: readonly Question[];
}

/** Finds the variables that the model can use and puts them on its grid. `world.topography` holds unless a file has one. */
export function importGridded(
  files: readonly GriddedFile[],
  world: Pick<World, 'grid' | 'levels' | 'topography'>,
  answers: Answers = {},
): GriddedImport {
  const interview = new Interview(answers);
  const cast = castFields(files, interview);
  const used = new Set<string>();
  const pick: Picker = (id, label, roles, standIn) => {
    const picked = pickField(cast, { id, label, roles, standIn }, interview);
    if (picked) used.add(picked.field.source);
    picked?.field.notes.forEach((note) => interview.note(picked.field, note));
    return picked;
  };

  const floor = pick('seaFloor', 'sea floor', ['seaFloor']);
  const topography = floor && importSeaFloor(floor.field, world.grid, interview);
  const geometry = makeGeometry(world.grid, world.levels, topography ?? world.topography);
  const { forcing, settings } = importForcing(cast, pick, new SurfaceImport(geometry, interview));
  const temperature = pick('initialTemperature', 'starting temperature', ['initialTemperature'])?.field;
  const salinity = pick('initialSalinity', 'starting salinity', ['initialSalinity'])?.field;
  const initial = (temperature ?? salinity) && importInitialFields({ temperature, salinity }, geometry, interview);

  for (const { name, fields } of files)
    if (!used.has(name)) interview.note(fields[0], 'None of its variables is used.');
  return { topography, forcing, settings, initial, notes: interview.notes, questions: interview.questions };
}

type Picker = (
  id: string,
  label: string,
  roles: readonly RoleName[],
  standIn?: { role: RoleName; isAssumed: boolean },
) => Cast | undefined;

function importForcing(
  cast: readonly Cast[],
  pick: Picker,
  surface: SurfaceImport,
): Pick<GriddedImport, 'forcing' | 'settings'> {
  const forcing: { -readonly [Name in keyof Forcing]?: Forcing[Name] } = {};
  const east = pick('windX', 'eastward wind', ['stressX', 'windX']);
  const north = pick('windY', 'northward wind', [east?.role === 'windX' ? 'windY' : 'stressY']);
  if (east && north) {
    const speed = cast.find(({ role, field }) => role === 'windSpeed' && field.source === east.field.source)?.field;
    forcing.windStressX = surface.stress(east, north.field, speed);
    forcing.windStressY = surface.stress(north, east.field, speed);
  } else {
    const lone = east ?? north ?? cast.find(({ role }) => role === 'windY');
    if (lone?.role === 'stressX') forcing.windStressX = surface.stress(lone, lone.field, undefined);
    else if (lone?.role === 'stressY') forcing.windStressY = surface.stress(lone, lone.field, undefined);
    else if (lone) refuse(lone.field, 'a wind needs both its components. Give the file with the other one too.');
  }

  const temperature = pick('temperature', 'surface temperature', ['seaTemperature', 'airTemperature'], {
    role: 'initialTemperature',
    isAssumed: false,
  });
  const salinity = pick('salinity', 'surface salinity', ['salinity'], { role: 'initialSalinity', isAssumed: true });
  const water = pick('freshwaterFlux', 'freshwater flux', ['freshwaterFlux']);
  const heat = pick('heatFlux', 'heat flux', ['heatFlux']);
  if (temperature) forcing.temperature = surface.property(temperature.field, QUANTITIES.temperature);
  if (salinity) forcing.salinity = surface.property(salinity.field, QUANTITIES.salinity);
  if (water) forcing.freshwaterFlux = surface.flux(water.field, QUANTITIES.freshwaterFlux);
  if (heat) forcing.heatFlux = surface.flux(heat.field, QUANTITIES.heatFlux);
  return { forcing, settings: temperature ? { surfaceModel: temperature.role === 'airTemperature' ? 2 : 1 } : {} };
}
