import { z } from 'zod';
import { parseWith } from '../experiments/documents';
import { type View, viewSchema } from '../plots/view';

/** Checks the panels that a link, an experiment or a lesson names. */
export function viewsOf(given: unknown, source: string): View[] {
  return parseWith(z.object({ views: z.array(viewSchema) }), { views: given }, source).views;
}
