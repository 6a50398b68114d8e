import type { EngineKind } from '../../engine/backend';
import type { FaultKind } from '../../engine/gpu/fault';

export type EnginePreference = EngineKind | 'auto';

/** Which engine runs and why. Plain data. */
export interface EngineChoice {
  readonly kind: EngineKind;
  /** One or two sentences for the user. */
  readonly reason: string;
  /** Set when a fault forced the choice. */
  readonly fault?: FaultKind;
  /** Of the CPU. */
  readonly threads?: Cores & { readonly inUse: number };
}

export interface Cores {
  /** The most threads that an ocean can have. */
  readonly most: number;
  /** Why that is one, where the machine has more cores. */
  readonly obstacle?: Obstacle;
}

export type Obstacle = 'plain-http' | 'not-isolated' | 'no-memory';

/** Reads `?engine=gpu` or `?engine=cpu`. */
export function enginePreferenceOf(search: string): EnginePreference {
  const asked = new URLSearchParams(search).get('engine')?.toLowerCase();
  return asked === 'gpu' || asked === 'cpu' ? asked : 'auto';
}
