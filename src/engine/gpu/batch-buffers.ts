import { FLOAT_BYTES } from '../layout';
import {
  BUFFER_NAMES,
  type BufferName,
  CONVERGENCE_BINDING,
  type Layouts,
  MAX_SEATS,
  ROSTER_BINDING,
  ROUNDS,
} from './buffers';
import type { Dispatch } from './dispatches';
import { type Gpu, OFFSET_STRIDE, type Pipelines } from './gpu';

/** A stretch of one ocean's part of a buffer, in floats. */
export interface Range {
  readonly buffer: BufferName;
  readonly offset: number;
  readonly size: number;
}

/** Of one ocean. */
export interface Sizes {
  readonly layouts: Layouts;
  readonly tracers: number;
  /** Floats that the standing buffers take up and down. Each holds a volume, and more than a step moves. */
  readonly transfer: number;
}

/** The buffers that hold a row of like oceans, each at a seat, and the commands recorded for their next submit. */
export class BatchBuffers {
  private readonly buffers: Readonly<Record<BufferName, GPUBuffer>>;
  private readonly convergence: GPUBuffer;
  private readonly roster: GPUBuffer;
  private readonly uploads: GPUBuffer;
  private readonly staging: GPUBuffer;
  private readonly bindings: GPUBindGroup;
  /** What `uploads` gets at the next submit, and how much of it there is. */
  private readonly pending: Float32Array<ArrayBuffer>;
  private pendingCount = 0;
  /** The seats that `roster` names. */
  private listed: readonly number[] = [0];
  private encoder?: GPUCommandEncoder;

  constructor(
    private readonly gpu: Gpu,
    private readonly sizes: Sizes,
    seats: number,
    private readonly pipelines: Pipelines,
  ) {
    const { STORAGE, UNIFORM, COPY_SRC, COPY_DST } = GPUBufferUsage;
    const create = (label: string, floats: number, usage = STORAGE | COPY_SRC): GPUBuffer =>
      gpu.device.createBuffer({ label, size: floats * FLOAT_BYTES, usage: usage | COPY_DST });
    const buffers = BUFFER_NAMES.map((name) => [name, create(name, seats * sizes.layouts[name].size)]);
    this.buffers = Object.fromEntries(buffers) as Record<BufferName, GPUBuffer>;
    this.convergence = create('convergence', seats * sizes.tracers * ROUNDS);
    this.roster = create('roster', MAX_SEATS, UNIFORM);
    this.uploads = create('uploads', seats * sizes.transfer);
    this.pending = new Float32Array(seats * sizes.transfer);
    this.staging = this.createStaging(seats * sizes.transfer);
    this.bindings = gpu.device.createBindGroup({
      layout: gpu.oceanLayout,
      entries: [
        ...BUFFER_NAMES.map((name, binding) => ({ binding, resource: { buffer: this.buffers[name] } })),
        { binding: CONVERGENCE_BINDING, resource: { buffer: this.convergence } },
        { binding: ROSTER_BINDING, resource: { buffer: this.roster } },
      ],
    });
  }

  clear(seat: number): void {
    for (const buffer of BUFFER_NAMES)
      this.commands().clearBuffer(
        ...this.placeOf(seat, { buffer, offset: 0 }),
        this.sizes.layouts[buffer].size * FLOAT_BYTES,
      );
  }

  write(seat: number, range: Range, values: ArrayLike<number>): void {
    this.upload(...this.placeOf(seat, range), values);
  }

  /** For all these seats at once. Each gets a pass of its own, with its label, so that a profiler can time it. */
  dispatch(seats: readonly number[], { entryPoint, label, workgroups }: Dispatch, repetitions: number): void {
    if (seats.some((seat, n) => seat !== this.listed[n])) this.upload(this.roster, 0, (this.listed = seats));
    const [x, y = 1, z = 1] = workgroups;
    const pass = this.commands().beginComputePass({ label });
    pass.setPipeline(this.pipelines[entryPoint]);
    pass.setBindGroup(0, this.bindings);
    for (let repetition = 0; repetition < repetitions; repetition++) {
      pass.setBindGroup(1, this.gpu.repetitions, [repetition * OFFSET_STRIDE]);
      pass.dispatchWorkgroups(x, y, z * seats.length);
    }
    pass.end();
  }

  submit(): void {
    if (!this.encoder) return;
    const { queue } = this.gpu.device;
    if (this.pendingCount) queue.writeBuffer(this.uploads, 0, this.pending, 0, this.pendingCount);
    queue.submit([this.encoder.finish()]);
    this.encoder = undefined;
    this.pendingCount = 0;
  }

  /** Submits what has been recorded and reads the ranges after it, in one round trip. Calls must not overlap. */
  async read(wanted: readonly (readonly [seat: number, range: Range])[]): Promise<Float32Array[]> {
    const values = new Float32Array(wanted.reduce((sum, [, { size }]) => sum + size, 0));
    const staging = values.byteLength <= this.staging.size ? this.staging : this.createStaging(values.length);
    let end = 0;
    const parts = wanted.map(([seat, range]) => {
      const part = values.subarray(end, (end += range.size));
      this.commands().copyBufferToBuffer(...this.placeOf(seat, range), staging, part.byteOffset, part.byteLength);
      return part;
    });
    this.submit();
    try {
      await this.gpu.readBack(staging, values);
    } finally {
      if (staging !== this.staging) staging.destroy();
    }
    return parts;
  }

  dispose(): void {
    for (const buffer of [...Object.values(this.buffers), this.convergence, this.roster, this.uploads, this.staging])
      buffer.destroy();
  }

  private placeOf(seat: number, { buffer, offset }: Omit<Range, 'size'>): [buffer: GPUBuffer, byte: number] {
    return [this.buffers[buffer], (seat * this.sizes.layouts[buffer].size + offset) * FLOAT_BYTES];
  }

  /** By way of `uploads`, as a direct write would overtake the commands that are recorded but not yet submitted. */
  private upload(buffer: GPUBuffer, byte: number, values: ArrayLike<number>): void {
    if (this.pendingCount + values.length > this.pending.length) this.submit();
    this.pending.set(values, this.pendingCount);
    const [from, bytes] = [this.pendingCount * FLOAT_BYTES, values.length * FLOAT_BYTES];
    this.commands().copyBufferToBuffer(this.uploads, from, buffer, byte, bytes);
    this.pendingCount += values.length;
  }

  private commands(): GPUCommandEncoder {
    return (this.encoder ??= this.gpu.device.createCommandEncoder());
  }

  private createStaging(floats: number): GPUBuffer {
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    return this.gpu.device.createBuffer({ label: 'staging', size: floats * FLOAT_BYTES, usage });
  }
}
