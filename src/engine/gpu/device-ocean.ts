import type { Parameters } from '../../model/parameters';
import {
  BUFFER_NAMES,
  type BufferName,
  CONVERGENCE_BINDING,
  type Layouts,
  layoutsOf,
  ROUNDS,
  type Shape,
} from './buffers';
import { GpuFault } from './fault';
import { type Gpu, OFFSET_STRIDE, type Pipelines } from './gpu';
import { type KernelName, KERNELS } from './kernels';
import { FLOAT_BYTES, locate, pack, type Placed, roundUp } from './layout';

/** A stretch of a buffer. */
export interface Range extends Placed {
  readonly buffer: BufferName;
}

/** One submit holds the end of a step and the start of the next, and each keeps its own copy of the parameters. */
export type Half = 0 | 1;

const MEBIBYTE = 2 ** 20;

/** One ocean's buffers on a device, and the commands recorded for its next submit. */
export class DeviceOcean {
  private readonly buffers: Readonly<Record<BufferName, GPUBuffer>>;
  private readonly convergence: GPUBuffer;
  private readonly staging: GPUBuffer;
  private readonly bindings: GPUBindGroup;
  private readonly halfBytes: number;
  private upload = new Float32Array();
  private encoder?: GPUCommandEncoder;

  /** Every buffer starts as zeros. */
  static async create(gpu: Gpu, shape: Shape): Promise<DeviceOcean> {
    const layouts = layoutsOf(shape);
    const needed = FLOAT_BYTES * Math.max(...Object.values(layouts).map(({ size }) => size));
    const allowed = Math.min(gpu.device.limits.maxStorageBufferBindingSize, gpu.device.limits.maxBufferSize);
    if (needed > allowed) {
      const [wants, has] = [needed, allowed].map((bytes) => Math.ceil(bytes / MEBIBYTE));
      throw new GpuFault('limits', `it needs a buffer of ${wants} MiB, and ${has} MiB is allowed`);
    }
    const pipelines = await gpu.pipelinesFor(shape);
    return gpu.guarded('out-of-memory', 'limits', () => new DeviceOcean(gpu, shape, layouts, pipelines));
  }

  private constructor(
    private readonly gpu: Gpu,
    private readonly shape: Shape,
    private readonly layouts: Layouts,
    private readonly pipelines: Pipelines,
  ) {
    const bytesOf = (name: BufferName): number => layouts[name].size * FLOAT_BYTES;
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
    const create = (label: string, size: number): GPUBuffer => gpu.device.createBuffer({ label, size, usage });
    this.halfBytes = roundUp(bytesOf('parameters'), OFFSET_STRIDE);
    this.buffers = Object.fromEntries(
      BUFFER_NAMES.map((name) => [name, create(name, name === 'parameters' ? 2 * this.halfBytes : bytesOf(name))]),
    ) as Record<BufferName, GPUBuffer>;
    this.convergence = create('convergence', shape.tracers * ROUNDS * FLOAT_BYTES);
    this.staging = this.createStaging(layouts.report.size + this.range('work', 'densityJump').layout.size);
    this.bindings = gpu.device.createBindGroup({
      layout: gpu.oceanLayout,
      entries: [
        ...BUFFER_NAMES.map((name, binding) => ({
          binding,
          resource: { buffer: this.buffers[name], size: bytesOf(name) },
        })),
        { binding: CONVERGENCE_BINDING, resource: { buffer: this.convergence } },
      ],
    });
  }

  range(buffer: BufferName, ...path: readonly (string | number)[]): Range {
    return { buffer, ...locate(this.layouts[buffer], ...path) };
  }

  /** Takes effect after all that has been submitted, and before what has only been recorded. */
  write({ buffer, offset, layout }: Range, contents: unknown): void {
    if (this.upload.length < layout.size) this.upload = new Float32Array(layout.size);
    pack(layout, contents, this.upload);
    this.gpu.device.queue.writeBuffer(this.buffers[buffer], offset * FLOAT_BYTES, this.upload, 0, layout.size);
  }

  writeParameters(half: Half, contents: unknown): void {
    this.write({ ...this.range('parameters'), offset: (half * this.halfBytes) / FLOAT_BYTES }, contents);
  }

  /** Each kernel gets a pass of its own, labelled with its name, so that a profiler can time it. */
  record(names: readonly KernelName[], half: Half, parameters: Parameters): void {
    for (const name of names) {
      const repetitions = KERNELS[name].repetitions?.(parameters) ?? 1;
      if (!repetitions) continue;
      const pass = this.commands().beginComputePass({ label: name });
      pass.setPipeline(this.pipelines[name]);
      pass.setBindGroup(0, this.bindings, [half * this.halfBytes]);
      for (let repetition = 0; repetition < repetitions; repetition++) {
        pass.setBindGroup(1, this.gpu.repetitions, [repetition * OFFSET_STRIDE]);
        pass.dispatchWorkgroups(...KERNELS[name].workgroups(this.shape));
      }
      pass.end();
    }
  }

  submit(): void {
    this.gpu.device.queue.submit([this.commands().finish()]);
    this.encoder = undefined;
  }

  /** Submits what has been recorded and reads the ranges after it. A step's report fits the standing buffer. */
  async read(ranges: readonly Range[]): Promise<Float32Array[]> {
    const values = new Float32Array(ranges.reduce((sum, { layout }) => sum + layout.size, 0));
    const staging = values.byteLength <= this.staging.size ? this.staging : this.createStaging(values.length);
    let end = 0;
    const parts = ranges.map(({ buffer, offset, layout }) => {
      const part = values.subarray(end, (end += layout.size));
      this.commands().copyBufferToBuffer(
        this.buffers[buffer],
        offset * FLOAT_BYTES,
        staging,
        part.byteOffset,
        part.byteLength,
      );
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
    for (const buffer of [...Object.values(this.buffers), this.convergence, this.staging]) buffer.destroy();
  }

  private commands(): GPUCommandEncoder {
    return (this.encoder ??= this.gpu.device.createCommandEncoder());
  }

  private createStaging(floats: number): GPUBuffer {
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    return this.gpu.device.createBuffer({ label: 'staging', size: floats * FLOAT_BYTES, usage });
  }
}
