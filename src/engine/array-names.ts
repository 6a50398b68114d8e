/** Which arrays an ocean with given parameters has. */
import type { Parameters } from '../model/parameters';
import { AVERAGED_PLANES, AVERAGED_VOLUMES, type AveragedName, type GuessName } from '../model/state';
import { TRACER_NAMES, tracersOf } from '../model/tracers';
import type { BackendName } from './backend';

export function averagedNames(parameters: Parameters): AveragedName[] {
  const carried = tracersOf(parameters).map(({ name }) => name);
  const absent = new Set<string>(TRACER_NAMES.filter((name) => !carried.includes(name)));
  return [...AVERAGED_VOLUMES.filter((name) => !absent.has(name)), ...AVERAGED_PLANES];
}

export function backendNames(parameters: Parameters): BackendName[] {
  const guesses = tracersOf(parameters).map(({ name }): GuessName => `${name}Guess`);
  return [...averagedNames(parameters), 'modeU', 'modeV', ...guesses];
}

const PLANES = new Set<string>([...AVERAGED_PLANES, 'barotropicU', 'barotropicV']);

export function isPlane(name: string): boolean {
  return PLANES.has(name);
}
