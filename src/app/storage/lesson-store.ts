/** The work on each lesson and a teacher's drafts, in IndexedDB, under the lesson's name or key. */
import { type IDBPDatabase, openDB } from 'idb';
import { NO_WORK, parseWork, type Work, WORK_VERSION } from '../../lessons/work';

import { type Draft, draftSchema } from '../state/draft';

const STORE = 'work';
const DRAFTS = 'drafts';
/** A draft is written at every key, and its bundle of some megabytes only when that changes. */
const BUNDLES = 'draft-bundles';

async function withDatabase<Result>(task: (database: IDBPDatabase) => Promise<Result>): Promise<Result> {
  const database = await openDB('lsg-ocean-lessons', 3, {
    async upgrade(older, from, _to, transaction) {
      for (const name of [STORE, DRAFTS, BUNDLES])
        if (!older.objectStoreNames.contains(name)) older.createObjectStore(name);
      // Before version 3, `hysteresis` was the name of the lesson in the flat box.
      const store = transaction.objectStore(STORE);
      const inTheBox: unknown = await store.get('hysteresis');
      if (from < 3 && inTheBox) await Promise.all([store.put(inTheBox, 'stommel'), store.delete('hysteresis')]);
    },
  });
  return task(database).finally(() => database.close());
}

export function loadWork(key: string): Promise<Work> {
  return withDatabase(async (database) => parseWork((await database.get(STORE, key)) ?? NO_WORK));
}

/** Changes what is stored now, so that two tabs keep each other's answers. */
export function changeWork(key: string, change: (work: Work) => Work): Promise<void> {
  return withDatabase(async (database) => {
    const { store, done } = database.transaction(STORE, 'readwrite');
    const work = change(parseWork((await store.get(key)) ?? NO_WORK));
    await Promise.all([store.put({ ...work, version: WORK_VERSION }, key), done]);
  });
}

/** The work on it, the lesson if it is a teacher's own, and its draft. */
export function deleteLesson(key: string): Promise<void> {
  return withDatabase(
    async (database) => void (await Promise.all([STORE, DRAFTS, BUNDLES].map((name) => database.delete(name, key)))),
  );
}

/** Leaves out what this version cannot read. */
export function listWork(): Promise<Map<string, Work>> {
  return withDatabase(async (database) => {
    const all = new Map<string, Work>();
    for await (const { key, value } of database.transaction(STORE).store) {
      if (value?.version <= WORK_VERSION) all.set(String(key), parseWork(value));
    }
    return all;
  });
}

/** @param stored the draft as it was last stored */
export function saveDraft({ bundle, ...draft }: Draft, stored?: Draft): Promise<void> {
  return withDatabase(async (database) => {
    const transaction = database.transaction([DRAFTS, BUNDLES], 'readwrite');
    await Promise.all([
      transaction.objectStore(DRAFTS).put(draft, draft.key),
      bundle !== stored?.bundle && transaction.objectStore(BUNDLES).put(bundle, draft.key),
      transaction.done,
    ]);
  });
}

/** Newest first, and without their bundles. */
export function listDrafts(): Promise<Draft[]> {
  return withDatabase(async (database) => {
    const drafts = (await database.getAll(DRAFTS)).flatMap((stored) => draftSchema.safeParse(stored).data ?? []);
    return drafts.sort((a, b) => b.editedAt - a.editedAt);
  });
}

export function loadDraft(key: string): Promise<Draft | undefined> {
  return withDatabase(async (database) => {
    const [stored, bundle] = await Promise.all([database.get(DRAFTS, key), database.get(BUNDLES, key)]);
    return draftSchema.safeParse({ ...stored, bundle }).data;
  });
}
