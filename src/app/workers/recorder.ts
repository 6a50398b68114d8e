/** The history that the page records. It outlasts its run, so that opening another world loses none of it. */
import { type History, recordHistory } from '../../experiments/history/held';
import type { HistoryOptions } from '../../experiments/history/plan';
import { MAX_FILE_BYTES } from '../../formats/input';
import type { RecordingStatus, WorkerEvent } from './ocean-api';
import { type OpenedRun, titleOf } from './opened-run';

interface Recording {
  readonly history: History;
  readonly title: string;
  isActive: boolean;
  /** The count of records at the last saving. */
  saved: number;
}

export class Recorder {
  private recording?: Recording;

  constructor(private readonly send: (event: WorkerEvent) => void) {}

  get status(): RecordingStatus | undefined {
    const { recording } = this;
    if (!recording) return undefined;
    const { title, isActive, history } = recording;
    const { records, bytes, recordBytes } = history;
    recording.saved = Math.min(recording.saved, records);
    return { title, isActive, records, bytes, recordBytes, isUnsaved: records > recording.saved };
  }

  /** Does nothing while it holds a history. */
  async start(opened: OpenedRun, options: HistoryOptions): Promise<void> {
    this.recording ??= {
      history: await recordHistory(opened.run, options),
      title: titleOf(opened),
      isActive: true,
      saved: 0,
    };
  }

  async stop(): Promise<void> {
    if (!this.recording) return;
    this.recording.isActive = false;
    await this.recording.history.stop();
  }

  /** Stops if one more mean would make a file too large to open again. */
  async stopIfFull(): Promise<void> {
    const { status } = this;
    if (!status?.isActive || status.bytes + status.recordBytes <= MAX_FILE_BYTES) return;
    await this.stop();
    this.send({ kind: 'fault', data: 'The history has reached 1 GB, so recording has stopped. Save it under Files.' });
  }

  async drop(): Promise<void> {
    await this.stop();
    this.recording = undefined;
  }

  save(): Blob {
    const { recording } = this;
    if (!recording) throw new Error('No history has been recorded.');
    recording.saved = recording.history.records;
    return recording.history.blob();
  }
}
