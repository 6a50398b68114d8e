import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';

const SHADERS = new URL('../../shaders/', import.meta.url);
const GENERATED = new URL('../../src/generated/', import.meta.url);

/** Embeds shaders/*.wgsl in src/generated/shaders.ts. They make one module, as WGSL declarations may come in any order. */
export async function buildShaders(): Promise<void> {
  const names = (await readdir(SHADERS)).filter((name) => name.endsWith('.wgsl')).sort();
  const texts = await Promise.all(names.map((name) => readFile(new URL(name, SHADERS), 'utf8')));
  const code = texts.join('\n').replace(/\s*\/\/.*/g, '');
  await mkdir(GENERATED, { recursive: true });
  await writeFile(new URL('shaders.ts', GENERATED), `export const SHADERS: string = ${JSON.stringify(code)};\n`);
}
