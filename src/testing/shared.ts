import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Real LSG files are GPL-licensed, so they lie beside the checkout and not in it. */
const SHARED = process.env.LSG_SHARED ?? fileURLToPath(new URL('../../../shared', import.meta.url));

export const hasShared = existsSync(join(SHARED, 'data'));

if (!hasShared) console.warn(`Skipping the tests that need real LSG files: ${SHARED} is absent.`);

export const sharedPath = (...parts: string[]) => join(SHARED, ...parts);
