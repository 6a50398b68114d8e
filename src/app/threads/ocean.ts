/** The page's hold on the ocean. It outlives any one worker. */
import { type Settling, settlingText } from '../../experiments/settling/progress';
import { formatDate } from '../../model/calendar';
import type { Store } from '../state/store';
import type { Backup, OceanStatus, RunCommands, RunOpening, WorkerEvent, WorkerEvents } from '../workers/ocean-api';
import { connect, type Connection, WorkerDied } from './connection';

/** A worker that dies this often within a minute would only die again. */
const MAX_DEATHS = 3;

/** Each status is a fresh copy. Its unchanged parts become the old ones again, so that what shows them is left alone. */
function reusing<Data>(old: unknown, fresh: Data): Data {
  if (typeof old !== 'object' || typeof fresh !== 'object' || !old || !fresh) return fresh;
  const before = old as Record<string, unknown>;
  const entries = Object.entries(fresh).map(([key, value]) => [key, reusing<unknown>(before[key], value)] as const);
  const isSame =
    entries.length === Object.keys(old).length &&
    entries.every(([key, value]) => key in before && value === before[key]);
  if (isSame) return old as Data;
  return (Array.isArray(fresh) ? entries.map(([, value]) => value) : Object.fromEntries(entries)) as Data;
}

export function openingOf({ runId, title, bytes, timeline, errand }: Backup): RunOpening {
  return { kind: 'checkpoint', file: { name: title, bytes }, runId, timeline, errand };
}

export class OceanThread {
  /** Every member is a call to the worker of the moment. */
  readonly commands = new Proxy({} as RunCommands, {
    get:
      (_, name: keyof RunCommands) =>
      (...parameters: unknown[]) =>
        this.call((remote) => (remote[name] as (...given: unknown[]) => Promise<unknown>)(...parameters)),
  });
  private readonly listeners = new Set<(event: WorkerEvent) => void>();
  private connection?: Connection;
  /** What would bring the run back: its last backup or what it was opened from, and what has been done since. */
  private fallback?: RunOpening;
  private latest?: WorkerEvents['trail'];
  private deaths: number[] = [];

  constructor(private readonly store: Store) {
    this.on('status', (status) => this.receive(status));
    this.on('fault', store.notifyError);
    this.on('settling', (settling) => this.tellOfSettling(settling));
    this.on('trail', (trail) => (this.latest = trail));
    this.on('backup', (backup) => {
      this.fallback = openingOf(backup);
      if (this.latest && backup.edition >= this.latest.edition) this.latest = undefined;
    });
    store.watch(
      ({ speedLimit }) => speedLimit,
      () => this.sendSpeedLimit(),
    );
    store.watch(
      ({ enginePreference }) => enginePreference,
      (preference) => void this.call((remote) => remote.chooseEngine(preference)).catch(store.notifyError),
    );
    this.connect();
  }

  /** Rejects with `WorkerDied` if the worker dies before it answers. */
  readonly call: Connection['call'] = (ask) => (this.connection ?? this.connect()).call(ask);

  on<Kind extends keyof WorkerEvents>(kind: Kind, listener: (data: WorkerEvents[Kind]) => void): void {
    this.listeners.add((event) => event.kind === kind && listener(event.data as WorkerEvents[Kind]));
  }

  /** Rejects if it cannot be opened, and leaves the run as it was. It counts as opening until `arrange` is done. */
  async open(opening: RunOpening, arrange?: () => void): Promise<void> {
    const { set, get } = this.store;
    const before = get().run?.id;
    set(({ openings }) => ({ openings: openings + 1 }));
    try {
      await this.call((remote) => remote.open(opening));
      const runId = get().run?.id;
      if (runId !== before) this.fallback = { ...opening, runId };
      arrange?.();
    } finally {
      set(({ openings }) => ({ openings: openings - 1 }));
    }
  }

  private tellOfSettling(settling?: Settling): void {
    const [{ notify, dismiss }, id] = [this.store, 'settling'];
    if (!settling) return dismiss((notice) => notice.id === id);
    const { progress, distance } = settling;
    if (progress >= 1) return notify({ id, tone: distance > 1 ? 'warning' : 'info', text: settlingText(settling) });
    const action = { label: 'Stop', run: () => this.commands.stopSettling() };
    notify({ id, text: `Settling the tracers: ${Math.floor(100 * progress)}%`, action });
  }

  private connect(): Connection {
    const { revision, enginePreference } = this.store.get();
    const connection = connect(
      { base: document.baseURI, engine: enginePreference, revision },
      (event) => this.listeners.forEach((listener) => listener(event)),
      () => void this.revive().catch((error: unknown) => error instanceof WorkerDied || this.store.notifyError(error)),
    );
    this.connection = connection;
    this.sendSpeedLimit();
    return connection;
  }

  private sendSpeedLimit(): void {
    this.connection?.call((remote) => remote.limitSpeed(this.store.get().speedLimit)).catch(() => undefined);
  }

  private receive({ revision, subject, run, history, engine }: OceanStatus): void {
    const { get, set, notify, dismiss } = this.store;
    const old = get();
    if (engine?.fault && engine.reason !== old.engine?.reason)
      notify({ id: 'engine', tone: 'warning', text: engine.reason });
    if (old.run && run?.id !== old.run.id) dismiss(({ ofRun }) => ofRun === true);
    set({
      revision,
      subject: reusing(old.subject, subject),
      run: reusing(old.run, run),
      history: reusing(old.history, history),
      engine: reusing(old.engine, engine),
    });
  }

  /** Goes on in a new worker from the last backup. */
  private async revive(): Promise<void> {
    const { get, set, notify } = this.store;
    const { run, history } = get();
    if (history)
      notify({ tone: 'warning', text: 'The history that was being recorded is lost. Start it again under Files.' });
    this.deaths = [...this.deaths.filter((time) => Date.now() - time < 60_000), Date.now()];
    this.connection = undefined;
    set({ run: undefined, history: undefined });
    const resume = async (): Promise<void> => {
      const { fallback, latest } = this;
      if (!fallback) return location.reload();
      // What was last done may be what killed it, so that is tried only once.
      const trail = this.deaths.length === 1 && latest?.runId === fallback.runId ? latest?.trail : undefined;
      await this.open({ ...fallback, trail });
      const date = get().run?.date;
      const text = `The process that computes the ocean stopped. The run goes on${date ? ` from ${formatDate(date)}` : ''}.`;
      notify({ id: 'worker', tone: 'warning', text });
      if (run?.running) await this.commands.run(run.goal?.step);
    };
    if (this.fallback && this.deaths.length < MAX_DEATHS) return resume();
    notify({
      id: 'worker',
      tone: 'error',
      text: 'The process that computes the ocean could not be kept running. The browser may be short of memory.',
      action: { label: 'Try again', run: resume },
    });
  }
}
