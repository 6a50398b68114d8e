/** WebGPU in Node, through the optional package `webgpu`. */
import { existsSync } from 'node:fs';
import { messageOf } from '../engine/gpu/fault';
import { InputError } from '../model/errors';

/** The software Vulkan drivers that come with Debian's Chromium and Google's Chrome. */
const SOFTWARE_DRIVERS = ['/usr/lib/chromium/vk_swiftshader_icd.json', '/opt/google/chrome/vk_swiftshader_icd.json'];

/** Dawn crashes the process if an instance is collected while its devices live. */
const instances: GPU[] = [];

/** The machine's GPU, or else a software adapter. */
export async function findDawnAdapter(): Promise<GPUAdapter> {
  const { create, globals } = await import('webgpu').catch((error: unknown) => {
    const cause = messageOf(error).split('\n')[0];
    throw new InputError(
      '--engine gpu',
      `the optional package "webgpu" did not load (${cause}). Install it, or use --engine cpu.`,
    );
  });
  Object.assign(globalThis, globals);
  const request = (): Promise<GPUAdapter | null> => {
    const instance = create([]);
    instances.push(instance);
    return instance.requestAdapter({ powerPreference: 'high-performance' });
  };
  let adapter = await request();
  const software = SOFTWARE_DRIVERS.find((path) => existsSync(path));
  if (!adapter && software && !process.env.VK_ICD_FILENAMES) {
    process.env.VK_ICD_FILENAMES = software;
    adapter = await request();
  }
  if (adapter) return adapter;
  throw new InputError(
    '--engine gpu',
    'there is no GPU, and no software adapter. Use --engine cpu; or on Linux install libvulkan1 and Chromium, or name a Vulkan driver in VK_ICD_FILENAMES.',
  );
}
