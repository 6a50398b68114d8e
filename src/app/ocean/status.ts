/** What the ocean reports, mirrored for the page. Change it through `client.ts`. */
import { useMemo } from 'react';
import { create } from 'zustand';
import type { Figures, OceanStatus, RunStatus } from '../workers/ocean-api';

export interface Status extends OceanStatus {
  /** The revision that the panels and the headline figures show. */
  readonly drawn: number;
  readonly figures?: Figures;
  readonly controlFigures?: Figures;
  /** True while an ocean is being opened. */
  readonly opening?: boolean;
}

export const useStatus = create<Status>(() => ({ revision: 0, drawn: 0 }));

/** Waits until the status passes a test, but no longer than so many milliseconds. */
export function untilStatus(test: (status: Status) => boolean, milliseconds: number): Promise<void> {
  return new Promise((resolve) => {
    if (milliseconds <= 0 || test(useStatus.getState())) return resolve();
    const finish = (): void => {
      clearTimeout(timer);
      unsubscribe();
      resolve();
    };
    const timer = setTimeout(finish, milliseconds);
    const unsubscribe = useStatus.subscribe((status) => test(status) && finish());
  });
}

/** Status arrives as a fresh copy many times a second; this renders again only when the part picked differs. */
export function useRunPart<Part>(pick: (run: RunStatus) => Part): Part | undefined {
  const text = useStatus(({ run }) => run && JSON.stringify(pick(run)));
  return useMemo(() => (text === undefined ? undefined : (JSON.parse(text) as Part)), [text]);
}
