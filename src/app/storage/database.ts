/** Saved runs in IndexedDB. Every change is one transaction, so a crash leaves it done or undone. */
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import {
  isReadable,
  latestOf,
  MAX_NAME_LENGTH,
  newId,
  otherSlot,
  parseSavedRun,
  SAVED_RUN_VERSION,
  type SavedRun,
  type Slot,
  type SlotNumber,
  type UnreadableRun,
} from './saved-run';

interface Schema extends DBSchema {
  runs: { key: string; value: unknown };
  checkpoints: { key: [string, SlotNumber]; value: Uint8Array };
}

/** The record that a tab's run comes from or was last saved to, as it was then. */
export interface Claim {
  readonly id: string;
  readonly name: string;
  readonly revision: number;
  /** The slot that is known to be good, and so the one to leave alone. */
  readonly slot: SlotNumber;
}

/** A connection lasts for one call, so that it neither goes stale in a sleeping tab nor blocks a newer version. */
async function withDatabase<Result>(task: (database: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result> {
  const database = await openDB<Schema>('lsg-ocean', 1, {
    upgrade(empty) {
      empty.createObjectStore('runs');
      empty.createObjectStore('checkpoints');
    },
  });
  try {
    return await task(database);
  } finally {
    database.close();
  }
}

/** Newest first. */
export function listRuns(): Promise<(SavedRun | UnreadableRun)[]> {
  return withDatabase(async (database) => {
    const { store } = database.transaction('runs');
    const [ids, records] = await Promise.all([store.getAllKeys(), store.getAll()]);
    const timeOf = (run: SavedRun | UnreadableRun): number => (isReadable(run) ? latestOf(run).savedAt : 0);
    return ids.map((id, n) => parseSavedRun(id, records[n])).sort((a, b) => timeOf(b) - timeOf(a));
  });
}

/** A record and its two checkpoints as they are at one moment. */
export function loadRun(id: string): Promise<{ run: SavedRun; checkpoints: (Uint8Array | undefined)[] }> {
  return withDatabase(async (database) => {
    const transaction = database.transaction(['runs', 'checkpoints']);
    const [record, ...checkpoints] = await Promise.all([
      transaction.objectStore('runs').get(id),
      transaction.objectStore('checkpoints').get([id, 0]),
      transaction.objectStore('checkpoints').get([id, 1]),
    ]);
    if (record === undefined) throw new Error('That run has been deleted.');
    const run = parseSavedRun(id, record);
    if (!isReadable(run)) throw new Error(`${run.name} cannot be opened. ${run.reason}`);
    return { run, checkpoints };
  });
}

/**
 * Writes to the slot that the claim does not rest on. Without a claim, or if another tab has saved to its record since,
 * it starts a new record under `name` instead.
 */
export function saveRun(claim: Claim | undefined, name: string, slot: Slot, bytes: Uint8Array): Promise<Claim> {
  return withDatabase(async (database) => {
    const transaction = database.transaction(['runs', 'checkpoints'], 'readwrite', { durability: 'strict' });
    const runs = transaction.objectStore('runs');
    const write = async (): Promise<Claim> => {
      const stored = claim && parseSavedRun(claim.id, await runs.get(claim.id));
      const own = stored && isReadable(stored) && stored.revision === claim.revision ? stored : undefined;
      const latest = own && claim ? otherSlot(claim.slot) : 0;
      const run: SavedRun = {
        version: SAVED_RUN_VERSION,
        id: own?.id ?? newId(),
        name: own?.name ?? unusedName(name, await runs.getAll()),
        revision: (own?.revision ?? 0) + 1,
        latest,
        slots: latest ? [own?.slots[0] ?? null, slot] : [slot, own?.slots[1] ?? null],
      };
      await transaction.objectStore('checkpoints').put(bytes, [run.id, latest]);
      await runs.put(run, run.id);
      return { id: run.id, name: run.name, revision: run.revision, slot: latest };
    };
    const [saved] = await Promise.all([write(), transaction.done]);
    return saved;
  });
}

function unusedName(wanted: string, records: readonly unknown[]): string {
  const taken = new Set(records.map((record) => parseSavedRun('', record).name));
  const name = wanted.slice(0, MAX_NAME_LENGTH);
  if (!taken.has(name)) return name;
  for (let number = 2; ; number++) {
    const numbered = `${name.replace(/ \(\d+\)$/, '')} (${number})`;
    if (!taken.has(numbered)) return numbered;
  }
}

export function renameRun(id: string, name: string): Promise<void> {
  return withDatabase(async (database) => {
    const transaction = database.transaction('runs', 'readwrite');
    const run = parseSavedRun(id, await transaction.store.get(id));
    await Promise.all([isReadable(run) && transaction.store.put({ ...run, name }, id), transaction.done]);
  });
}

export function deleteRun(id: string): Promise<void> {
  return withDatabase(async (database) => {
    const transaction = database.transaction(['runs', 'checkpoints'], 'readwrite');
    await Promise.all([
      transaction.objectStore('runs').delete(id),
      transaction.objectStore('checkpoints').delete(IDBKeyRange.bound([id, 0], [id, 1])),
      transaction.done,
    ]);
  });
}
