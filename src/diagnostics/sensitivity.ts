/**
 * The members of a map of sensitivity, and what their figures say.
 *
 * The model has no chance in it, but any disturbance flips convection here and there, and a larger one flips more. So
 * the noise is measured at full strength: some patches are also nudged the opposite way. The two responses would
 * cancel in a smooth, linear ocean, and what is left of their sum is the noise of two members.
 */

export interface Nudging {
  /** Counting from 0. The control has none. */
  readonly patch?: number;
  /** The factor on the nudge. */
  readonly sign: 1 | 0 | -1;
}

/** Student's t for 95%, by the number of pairs. */
const T_95 = [12.71, 4.3, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31];

/** The control and the pairs come first, so that the noise is known while the map fills in. */
export function nudgingsOf(patches: number): Nudging[] {
  const pairs = Math.min(T_95.length, patches);
  const paired = Array.from({ length: pairs }, (_, n) => Math.floor(((n + 0.5) * patches) / pairs));
  const single = Array.from({ length: patches }, (_, patch) => patch).filter((patch) => !paired.includes(patch));
  return [
    { sign: 0 },
    ...paired.flatMap((patch) => ([1, -1] as const).map((sign) => ({ patch, sign }))),
    ...single.map((patch): Nudging => ({ patch, sign: 1 })),
  ];
}

export interface Sensitivity {
  readonly control: number;
  /** The figure less the control's, by patch. */
  readonly changes: readonly number[];
  /** Noise alone stays within this either way, 19 times in 20. */
  readonly noise: number;
}

/** What is not known, or not yet, is NaN. */
export function sensitivityOf(patches: number, members: readonly (Nudging & { value: number })[]): Sensitivity {
  const control = members.find(({ sign }) => sign === 0)?.value ?? NaN;
  const changes = Array.from({ length: patches }, () => NaN);
  for (const { patch = 0, sign, value } of members) if (sign === 1) changes[patch] = value - control;
  const sums = members
    .flatMap(({ patch = 0, sign, value }) => (sign === -1 ? changes[patch] + value - control : []))
    .filter(Number.isFinite);
  return { control, changes, noise: T_95[sums.length - 1] * (Math.hypot(...sums) / Math.sqrt(2 * sums.length)) };
}
