/** Saves every backup of the run, one at a time, and tells the user when that cannot be done. */
import { create } from 'zustand';
import { ocean, onBackup } from '../ocean/client';
import { useStatus } from '../ocean/status';
import { getViews } from '../store';
import { download, fileNameOf, notify, notifyError } from '../ui';
import type { Backup } from '../workers/ocean-api';
import { type Claim, saveRun } from './database';
import { onTabMessage, rememberRun, tellTabs } from './tab';

interface Saving {
  /** The id of the saved run that this tab has open. */
  readonly current?: string;
  /** Why the last save failed. */
  readonly problem?: string;
  /** Whether the browser has promised not to clear its storage unasked. */
  readonly isPersistent?: boolean;
  /** Grows whenever the list of saved runs may have changed. */
  readonly changes: number;
}

export const useSaving = create<Saving>(() => ({ changes: 0 }));

/** By the id that the worker gives a run. A run that another tab has open too is saved as a copy. */
const claims = new Map<string, Claim & { readonly isShared?: boolean }>();
/** The newest backup of each run that still waits for its turn. */
const waiting = new Map<string, { backup: Backup; views: unknown[] }>();
let queue = Promise.resolve();

export function startSaving(): void {
  onBackup((backup) => {
    waiting.set(backup.runId, { backup, views: getViews() });
    queue = queue.then(saveWaiting);
  });
  useStatus.subscribe(({ run }, before) => {
    if (run && run.id !== before.run?.id) noteCurrent();
  });
  onTabMessage((message) => {
    if (message.kind === 'changed') return countChange();
    if (message.kind === 'opened') {
      const own = currentClaim();
      if (own?.id === message.id && !own.isShared) tellTabs({ kind: 'held', id: own.id });
      return;
    }
    for (const [runId, claim] of claims) if (claim.id === message.id) claims.set(runId, { ...claim, isShared: true });
  });
}

/** Has the run that is about to open under `runId` go on in the record that it comes from. */
export function claimRun(runId: string, claim: Claim): void {
  const isOwn = currentClaim()?.id === claim.id && !currentClaim()?.isShared;
  claims.set(runId, claim);
  if (!isOwn) tellTabs({ kind: 'opened', id: claim.id });
}

/** Resolves once the backups so far have been dealt with: true if they were saved. */
export async function untilSaved(): Promise<boolean> {
  await queue;
  return !useSaving.getState().problem;
}

export function announceChange(): void {
  countChange();
  tellTabs({ kind: 'changed' });
}

export function downloadRun(): void {
  const name = fileNameOf(useStatus.getState().run?.title ?? '', 'lsg');
  ocean.getCheckpoint().then((bytes) => download(name, bytes), notifyError);
}

/** What went wrong with storage, as a sentence. */
export function describeProblem(error: unknown): string {
  const { name } = Object(error) as { name?: string };
  if (name === 'QuotaExceededError') return 'The browser’s storage is full. Deleting saved runs makes room.';
  if (name === 'VersionError') return 'The browser’s storage belongs to a newer LSG Ocean. Reload to update.';
  return 'The browser does not let this page store anything, as in some private windows and embedded pages.';
}

const countChange = (): void => useSaving.setState(({ changes }) => ({ changes: changes + 1 }));

const currentClaim = (): ReturnType<typeof claims.get> => claims.get(useStatus.getState().run?.id ?? '');

function noteCurrent(): void {
  if (!useStatus.getState().run) return;
  const current = currentClaim()?.id;
  useSaving.setState({ current });
  rememberRun(current ?? '');
}

async function saveWaiting(): Promise<void> {
  for (const [runId, { backup, views }] of waiting) {
    waiting.delete(runId);
    await save(backup, views).then(reportSuccess, reportFailure);
  }
}

async function save({ runId, title, step, date, bytes }: Backup, views: unknown[]): Promise<void> {
  const before = claims.get(runId);
  const slot = { step, date, savedAt: Date.now(), bytes: bytes.length, views };
  const after = await saveRun(before?.isShared ? undefined : before, before?.name ?? title, slot, bytes);
  claims.set(runId, after);
  if (before?.isShared) notify({ text: `Another tab has this run open, so this one is saved as “${after.name}”.` });
  noteCurrent();
  announceChange();
}

function reportSuccess(): void {
  const { problem, isPersistent } = useSaving.getState();
  if (problem) notify({ id: 'storage', text: 'The run is being saved again.' });
  useSaving.setState({ problem: undefined, isPersistent: isPersistent ?? false });
  if (isPersistent !== undefined || !isSecureContext) return;
  navigator.storage.persist().then(
    (granted) => useSaving.setState({ isPersistent: granted }),
    () => undefined,
  );
}

function reportFailure(error: unknown): void {
  const problem = describeProblem(error);
  if (problem === useSaving.getState().problem) return;
  useSaving.setState({ problem });
  notify({
    id: 'storage',
    tone: 'warning',
    text: `The run goes on, but it is not being saved. ${problem}`,
    action: { label: 'Download the run', run: downloadRun },
  });
}
