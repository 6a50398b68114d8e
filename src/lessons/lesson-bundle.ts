/** The ocean that a teacher's lesson carries when it starts from their own files. */
import { strFromU8, strToU8 } from 'fflate';
import { readBundle } from '../experiments/bundle';
import { type Experiment, filesNeededBy } from '../experiments/experiment';
import type { Ocean } from '../model/state';
import type { Lesson } from './lesson';

export function encodeBundle(bytes: Uint8Array): string {
  return btoa(strFromU8(bytes, true));
}

/** Undefined for an experiment on a shipped world. */
export function startOf({ bundle, title }: Lesson, experiment: Experiment): Ocean | undefined {
  if (!bundle || !filesNeededBy(experiment)) return undefined;
  return readBundle({ name: title, bytes: strToU8(atob(bundle), true) }).start;
}
