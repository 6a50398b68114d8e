import { FLOAT_BYTES } from '../layout';
import { Batch, type Seat } from './batch';
import { BatchBuffers, type Sizes } from './batch-buffers';
import { MAX_SEATS } from './buffers';
import { GpuFault } from './fault';
import type { Gpu } from './gpu';

/** What oceans must have in common to share a batch. */
export interface Kind extends Sizes {
  /** It says all the sizes too, but for the number of seats. */
  readonly code: string;
  readonly entryPoints: readonly string[];
}

interface Opened {
  readonly code: string;
  readonly free: number[];
  readonly seats: number;
  readonly made: Promise<{ readonly batch: Batch; readonly buffers: BatchBuffers }>;
}

const MEBIBYTE = 2 ** 20;

/** Finds each ocean a seat with others of its kind. The engines that are given one `Batches` must be in one thread. */
export class Batches {
  private readonly opened = new Set<Opened>();

  /** @param seats how many oceans a batch is to hold, if the device's buffers allow it */
  constructor(
    private readonly gpu: Gpu,
    private readonly seats = 1,
  ) {}

  /** It may hold what an ocean before has left. A batch goes with its last ocean. */
  async seatFor(kind: Kind): Promise<Seat> {
    const opened = [...this.opened].find(({ code, free }) => code === kind.code && free.length) ?? this.open(kind);
    const [number] = opened.free.splice(0, 1);
    const { batch, buffers } = await opened.made.catch((error: unknown) => {
      this.opened.delete(opened);
      throw error;
    });
    return batch.sit(number, () => {
      if (opened.free.push(number) < opened.seats) return;
      this.opened.delete(opened);
      buffers.dispose();
    });
  }

  private open(kind: Kind): Opened {
    const { gpu } = this;
    const needed = FLOAT_BYTES * Math.max(...Object.values(kind.layouts).map(({ size }) => size));
    const allowed = Math.min(gpu.device.limits.maxStorageBufferBindingSize, gpu.device.limits.maxBufferSize);
    if (needed > allowed) {
      const [wants, has] = [needed, allowed].map((bytes) => Math.ceil(bytes / MEBIBYTE));
      throw new GpuFault('limits', `it needs a buffer of ${wants} MiB, and ${has} MiB is allowed`);
    }
    const seats = Math.min(this.seats, MAX_SEATS, Math.floor(allowed / needed));
    const made = gpu.pipelinesFor(`const SEATS = ${seats};\n${kind.code}`, kind.entryPoints).then(async (pipelines) => {
      const buffers = await gpu.guarded('out-of-memory', 'limits', () => new BatchBuffers(gpu, kind, seats, pipelines));
      return { buffers, batch: new Batch(buffers) };
    });
    const opened = { code: kind.code, seats, free: Array.from({ length: seats }, (_, n) => n), made };
    this.opened.add(opened);
    return opened;
  }
}
