/** What the ocean reports, mirrored for the page. Change it through `client.ts`. */
import { create } from 'zustand';
import type { Figures, OceanStatus } from '../workers/ocean-api';

export interface Status extends OceanStatus {
  /** The revision that the panels and the headline figures show. */
  readonly drawn: number;
  readonly figures?: Figures;
  readonly controlFigures?: Figures;
  /** What is being opened, while it is. */
  readonly opening?: string;
}

export const useStatus = create<Status>(() => ({ revision: 0, drawn: 0 }));
