export type FaultKind = 'device-lost' | 'shader' | 'limits' | 'solver';

/** The GPU engine cannot go on, though nothing is wrong with the ocean. Load a good state into another engine. */
export class GpuFault extends Error {
  override readonly name = 'GpuFault';

  constructor(
    readonly kind: FaultKind,
    /** In the driver's or the browser's words. */
    readonly detail: string,
  ) {
    super(`${FAULT_SUMMARIES[kind]} (${detail.trim().split('\n')[0]})`);
  }
}

export const FAULT_SUMMARIES: Readonly<Record<FaultKind, string>> = {
  'device-lost': 'The graphics device was lost',
  shader: 'The graphics driver could not compile the model',
  limits: 'The graphics device is too small for this ocean',
  solver: 'The worker that solves the barotropic flow stopped',
};

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
