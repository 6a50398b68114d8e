/** Counts and times what is asked of a device, from outside the engine, by wrapping the device's own methods. */

export interface Traffic {
  dispatches: number;
  submits: number;
  readbacks: number;
  bytesUp: number;
  bytesDown: number;
  /** Buffers, bind groups, shader modules and pipelines. */
  creations: number;
}

const CREATORS = [
  'createBindGroup',
  'createShaderModule',
  'createComputePipeline',
  'createComputePipelineAsync',
] as const;
/** The most that a query set may hold; a pass takes two. */
const MAX_TIMESTAMPS = 4096;

type Method = (...given: never[]) => unknown;
type Given<Member> = Member extends (...given: infer List) => unknown ? List : never;
type Result<Member> = Member extends (...given: never[]) => infer Value ? Value : never;

/** Puts a wrapper in place of a method, on this object alone. The function returned takes it off again. */
function wrap<Target extends object, Name extends keyof Target>(
  target: Target,
  name: Name,
  wrapper: (original: Target[Name], ...given: Given<Target[Name]>) => unknown,
): () => void {
  const original = (target[name] as Method).bind(target) as Target[Name];
  const set = (value: unknown): void => void Object.defineProperty(target, name, { value, configurable: true });
  set((...given: Given<Target[Name]>) => wrapper(original, ...given));
  return () => set(original);
}

/** Tells a listener of each call to a method, with its result and arguments. */
function watch<Target extends object, Name extends keyof Target>(
  target: Target,
  name: Name,
  listener: (result: Result<Target[Name]>, ...given: Given<Target[Name]>) => void,
): () => void {
  return wrap(target, name, (original, ...given) => {
    const result = Reflect.apply(original as Method, target, given) as Result<Target[Name]>;
    listener(result, ...given);
    return result;
  });
}

/** Call it before the engine makes its buffers. The function returned gives the traffic since it was last called. */
export function meterTraffic(device: GPUDevice): () => Traffic {
  const nothing = (): Traffic => ({ dispatches: 0, submits: 0, readbacks: 0, bytesUp: 0, bytesDown: 0, creations: 0 });
  let traffic = nothing();
  for (const name of CREATORS) watch(device, name, () => traffic.creations++);
  watch(device, 'createBuffer', (buffer) => {
    traffic.creations++;
    watch(buffer, 'mapAsync', (_mapped, _mode, offset = 0, size = buffer.size - offset) => {
      traffic.readbacks++;
      traffic.bytesDown += size;
    });
  });
  watch(device.queue, 'submit', () => traffic.submits++);
  watch(device.queue, 'writeBuffer', (_done, _buffer, _offset, data, start = 0, count) => {
    const width = 'BYTES_PER_ELEMENT' in data ? Number(data.BYTES_PER_ELEMENT) : 1;
    traffic.bytesUp += count === undefined ? data.byteLength - start * width : count * width;
  });
  watch(device, 'createCommandEncoder', (encoder) =>
    watch(encoder, 'beginComputePass', (pass) => watch(pass, 'dispatchWorkgroups', () => traffic.dispatches++)),
  );
  return () => {
    const counted = traffic;
    traffic = nothing();
    return counted;
  };
}

/** Milliseconds on the device in each labelled pass that `work` records. Needs the feature `timestamp-query`. */
export async function timePasses(device: GPUDevice, work: () => Promise<unknown>): Promise<Map<string, number>> {
  const querySet = device.createQuerySet({ type: 'timestamp', count: MAX_TIMESTAMPS });
  const labels: string[] = [];
  const stop = watch(device, 'createCommandEncoder', (encoder) =>
    wrap(encoder, 'beginComputePass', (beginComputePass, descriptor) => {
      const index = 2 * (labels.push(descriptor?.label ?? '') - 1);
      const timestampWrites = { querySet, beginningOfPassWriteIndex: index, endOfPassWriteIndex: index + 1 };
      return beginComputePass({ ...descriptor, timestampWrites });
    }),
  );
  await work().finally(stop);

  const size = MAX_TIMESTAMPS * BigInt64Array.BYTES_PER_ELEMENT;
  const resolved = device.createBuffer({ size, usage: GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC });
  const staging = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const encoder = device.createCommandEncoder();
  encoder.resolveQuerySet(querySet, 0, 2 * labels.length, resolved, 0);
  encoder.copyBufferToBuffer(resolved, 0, staging, 0, size);
  device.queue.submit([encoder.finish()]);
  await staging.mapAsync(GPUMapMode.READ);
  const nanoseconds = new BigInt64Array(staging.getMappedRange());
  const times = new Map<string, number>();
  labels.forEach((label, pass) => {
    times.set(label, (times.get(label) ?? 0) + Number(nanoseconds[2 * pass + 1] - nanoseconds[2 * pass]) / 1e6);
  });
  for (const made of [querySet, resolved, staging]) made.destroy();
  return times;
}
