import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { MAX_PAGES } from '../../src/engine/wasm';

export interface Options {
  /** Changes the text of a source file on its way to the compiler. */
  readonly rewrite?: (name: string, text: string) => string;
}

export async function compile(entry: string, { rewrite = (_, text) => text }: Options = {}): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const options = [
    '--outFile',
    'out.wasm',
    '-O3',
    '--noAssert',
    '--disableWarning',
    '--runtime',
    'stub',
    '--enable',
    'simd',
    '--debug',
    '--memoryBase',
    '1024',
    ...['--importMemory', '--noExportMemory', '--zeroFilledMemory', '--maximumMemory', String(MAX_PAGES)],
  ];
  const { error, stderr } = await asc.main([entry, ...options], {
    readFile: async (name, folder) => {
      const text = await readFile(resolve(folder, name), 'utf8').catch(() => null);
      return text && rewrite(name, text);
    },
    writeFile: (_, contents) => void (binary = contents as Uint8Array),
  });
  if (error || !binary) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  return inlineOperators(binary);
}

/** The compiler inlines only tiny functions unasked, and a call in a kernel's loop spills every SIMD register. */
function inlineOperators(binary: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(binary);
  const { SIMD128, BulkMemory, BulkMemoryOpt, MutableGlobals, SignExt, NontrappingFPToInt } = binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | MutableGlobals | SignExt | NontrappingFPToInt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(5000);
  // Addresses below 1024 are unused, which lets constant offsets fold into loads.
  binaryen.setLowMemoryUnused(true);
  binaryen.setDebugInfo(true);
  module.optimize();
  module.optimize();
  const optimised = module.emitBinary();
  module.dispose();
  return optimised;
}
