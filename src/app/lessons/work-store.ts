/** The work on each lesson, in IndexedDB, under the lesson's name or, for a teacher's own, a checksum of it. */
import { type IDBPDatabase, openDB } from 'idb';
import { NO_WORK, parseWork, type Work } from '../../lessons/work';

const STORE = 'work';

async function withDatabase<Result>(task: (database: IDBPDatabase) => Promise<Result>): Promise<Result> {
  const database = await openDB('lsg-ocean-lessons', 1, { upgrade: (empty) => void empty.createObjectStore(STORE) });
  return task(database).finally(() => database.close());
}

export function loadWork(key: string): Promise<Work> {
  return withDatabase(async (database) => parseWork((await database.get(STORE, key)) ?? NO_WORK));
}

/** Changes what is stored now, so that two tabs keep each other's answers. */
export function changeWork(key: string, change: (work: Work) => Work): Promise<void> {
  return withDatabase(async (database) => {
    const { store, done } = database.transaction(STORE, 'readwrite');
    await Promise.all([store.put(change(parseWork((await store.get(key)) ?? NO_WORK)), key), done]);
  });
}

export function deleteWork(key: string): Promise<void> {
  return withDatabase((database) => database.delete(STORE, key));
}

/** Leaves out what this version cannot read. */
export function listWork(): Promise<Map<string, Work>> {
  return withDatabase(async (database) => {
    const all = new Map<string, Work>();
    for await (const { key, value } of database.transaction(STORE).store) {
      if (value?.version === NO_WORK.version) all.set(String(key), parseWork(value));
    }
    return all;
  });
}
