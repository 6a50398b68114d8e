import { BUFFER_NAMES, CONVERGENCE_BINDING, READ_ONLY, ROSTER_BINDING } from './buffers';
import { MAX_REPETITIONS } from './dispatches';
import { GpuFault, messageOf } from './fault';

/** By entry point. */
export type Pipelines = Readonly<Record<string, GPUComputePipeline>>;

/** Bytes between dynamic offsets: the default alignment, which every device accepts. */
export const OFFSET_STRIDE = 256;

/** Firefox looks for finished work only every 100 ms, and at each submit, even an empty one. */
const IS_POLLED = /\bFirefox\//.test(globalThis.navigator?.userAgent ?? '');

/** A device, with what all oceans on it share: compiled pipelines, and the first fault that it met. */
export class Gpu {
  readonly oceanLayout: GPUBindGroupLayout;
  /** Bound at offset r·OFFSET_STRIDE, it tells a kernel that this is repetition r. */
  readonly repetitions: GPUBindGroup;
  private readonly layout: GPUPipelineLayout;
  private readonly compiled = new Map<string, Promise<Pipelines>>();
  private fault?: GpuFault;

  /** Takes a device with the largest buffers that the adapter allows, and the default limits otherwise. */
  static async open(adapter: GPUAdapter, requiredFeatures: GPUFeatureName[] = []): Promise<Gpu> {
    const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
    const requiredLimits = { maxBufferSize, maxStorageBufferBindingSize };
    const device = await adapter
      .requestDevice({ label: 'LSG Ocean', requiredFeatures, requiredLimits })
      .catch((error: unknown) => {
        throw new GpuFault('device-lost', messageOf(error));
      });
    const { maxStorageBuffersPerShaderStage: buffers, maxComputeInvocationsPerWorkgroup: invocations } = device.limits;
    if (buffers > CONVERGENCE_BINDING && invocations >= 256) return new Gpu(device);
    device.destroy();
    throw new GpuFault(
      'limits',
      `it allows ${buffers} storage buffers and ${invocations} invocations; ${CONVERGENCE_BINDING + 1} and 256 are needed`,
    );
  }

  private constructor(readonly device: GPUDevice) {
    void device.lost.then(({ message }) => (this.fault ??= new GpuFault('device-lost', message || 'no reason given')));
    // After an error a device drops the work that it is given, and would hand back stale numbers.
    device.addEventListener(
      'uncapturederror',
      ({ error }) => (this.fault ??= new GpuFault('device-lost', error.message)),
    );

    const entry = (binding: number, buffer: GPUBufferBindingLayout): GPUBindGroupLayoutEntry => ({
      binding,
      buffer,
      visibility: GPUShaderStage.COMPUTE,
    });
    const storage = BUFFER_NAMES.map((name, binding) =>
      entry(binding, {
        type: READ_ONLY.includes(name) ? 'read-only-storage' : 'storage',
      }),
    );
    this.oceanLayout = device.createBindGroupLayout({
      entries: [
        ...storage,
        entry(CONVERGENCE_BINDING, { type: 'storage' }),
        entry(ROSTER_BINDING, { type: 'uniform' }),
      ],
    });
    const layout = device.createBindGroupLayout({ entries: [entry(0, { type: 'uniform', hasDynamicOffset: true })] });
    this.layout = device.createPipelineLayout({ bindGroupLayouts: [this.oceanLayout, layout] });

    const size = MAX_REPETITIONS * OFFSET_STRIDE;
    const buffer = device.createBuffer({
      label: 'repetitions',
      size,
      usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST,
    });
    for (let r = 0; r < MAX_REPETITIONS; r++) device.queue.writeBuffer(buffer, r * OFFSET_STRIDE, Int32Array.of(r));
    this.repetitions = device.createBindGroup({ layout, entries: [{ binding: 0, resource: { buffer, size: 16 } }] });
  }

  pipelinesFor(code: string, entryPoints: readonly string[]): Promise<Pipelines> {
    let pipelines = this.compiled.get(code);
    if (!pipelines) this.compiled.set(code, (pipelines = this.compile(code, entryPoints)));
    return pipelines;
  }

  private async compile(code: string, entryPoints: readonly string[]): Promise<Pipelines> {
    const { device, layout } = this;
    const module = await this.guarded('validation', 'shader', () =>
      device.createShaderModule({ label: 'LSG Ocean', code }),
    );
    const entries = entryPoints.map(async (entryPoint) => [
      entryPoint,
      await device.createComputePipelineAsync({ label: entryPoint, layout, compute: { module, entryPoint } }),
    ]);
    try {
      return Object.fromEntries(await Promise.all(entries)) as Pipelines;
    } catch (error) {
      throw this.fault ?? new GpuFault('shader', messageOf(error));
    }
  }

  /** Makes something, and rejects with a fault of the given kind if the device objects. */
  async guarded<Made>(filter: GPUErrorFilter, kind: GpuFault['kind'], make: () => Made): Promise<Made> {
    this.device.pushErrorScope(filter);
    const made = make();
    const error = await this.device.popErrorScope().catch((cause: unknown) => new Error(messageOf(cause)));
    if (this.fault) throw this.fault;
    if (error) throw new GpuFault(kind, error.message);
    return made;
  }

  /** Waits for the work submitted so far, and copies the start of a mappable buffer. */
  async readBack(buffer: GPUBuffer, into: Float32Array): Promise<void> {
    const prodding = IS_POLLED ? setInterval(() => this.device.queue.submit([]), 0) : undefined;
    try {
      await buffer.mapAsync(GPUMapMode.READ, 0, into.byteLength).finally(() => clearInterval(prodding));
      into.set(new Float32Array(buffer.getMappedRange(0, into.byteLength)));
      buffer.unmap();
    } catch (error) {
      this.fault ??= new GpuFault('device-lost', messageOf(error));
    }
    if (this.fault) throw this.fault;
  }

  dispose(): void {
    this.device.destroy();
  }
}

export function describeAdapter({ vendor, architecture, description }: GPUAdapterInfo): string {
  return description || [vendor, architecture].filter(Boolean).join(' ') || 'an unnamed adapter';
}
