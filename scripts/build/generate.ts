/** Writes src/generated: the WebAssembly and WGSL that the library embeds. */
import { mkdir } from 'node:fs/promises';
import { buildShaders } from './shaders';
import { buildWasm } from './wasm';

await mkdir('src/generated', { recursive: true });
await buildWasm();
await buildShaders();
