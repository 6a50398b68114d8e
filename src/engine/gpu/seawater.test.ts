import { expect, test } from 'vitest';
import { SHADERS } from '../../generated/shaders';
import { equationOfState } from '../../model/seawater';
import { openTestGpu } from '../../testing/gpu';
import { layoutsOf, preludeOf } from './buffers';
import { arrayOf, declare, each, FLOAT, FLOAT_BYTES, locate, pack, structOf } from './layout';

/** UNESCO 1981: salinity, in-situ temperature, dbar and density. */
const CHECK_VALUES = [
  [0, 5, 0, 999.96675],
  [0, 5, 10_000, 1044.12802],
  [35, 5, 0, 1027.67547],
  [35, 5, 10_000, 1069.48914],
  [35, 25, 0, 1023.34306],
  [35, 25, 10_000, 1062.53817],
  [40, 40, 10_000, 1059.82037],
];

test('the shaders’ equation of state gives the UNESCO check values', async () => {
  const shape = { ni: 8, nj: 12, levels: 2, tracers: 2 };
  const state = locate(layoutsOf(shape).sea, 'waterAtLevel', 0).layout;
  const sample = structOf('Sample', { state, ...each(['salinityAnomaly', 'temperature', 'sigma'], FLOAT) });
  const samples = arrayOf(sample, CHECK_VALUES.length);
  const probe = `
    ${declare([sample]).split('\n').at(-1)}
    @group(0) @binding(0) var<storage, read_write> samples: ${samples.wgsl};
    @compute @workgroup_size(${CHECK_VALUES.length}) fn probe(@builtin(local_invocation_index) n: u32) {
      samples[n].sigma = sigmaInSitu(samples[n].state, samples[n].salinityAnomaly, samples[n].temperature);
    }`;
  const values = new Float32Array(samples.size);
  const given = CHECK_VALUES.map(([salinity, temperature, dbar]) => ({
    state: equationOfState(dbar),
    salinityAnomaly: salinity - 35,
    temperature,
    sigma: 0,
  }));
  pack(samples, given, values);

  const gpu = await openTestGpu();
  const { device } = gpu;
  const { STORAGE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const size = samples.size * FLOAT_BYTES;
  const [buffer, staging] = [STORAGE | COPY_SRC, MAP_READ].map((usage) =>
    device.createBuffer({ size, usage: usage | COPY_DST }),
  );
  const module = device.createShaderModule({ code: preludeOf(shape) + SHADERS + probe });
  const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module, entryPoint: 'probe' } });
  device.queue.writeBuffer(buffer, 0, values);
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(
    0,
    device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries: [{ binding: 0, resource: { buffer } }] }),
  );
  pass.dispatchWorkgroups(1);
  pass.end();
  encoder.copyBufferToBuffer(buffer, 0, staging, 0, size);
  device.queue.submit([encoder.finish()]);
  await gpu.readBack(staging, values);
  gpu.dispose();

  CHECK_VALUES.forEach(([, , , density], n) => {
    expect(Math.abs(values[locate(samples, n, 'sigma').offset] + 1000 - density)).toBeLessThan(3e-4);
  });
});
