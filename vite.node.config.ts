/** Builds the command and the library into dist/node. WebAssembly and WGSL come embedded, by way of src/generated. */
import { defineConfig, type Plugin } from 'vite';

const ENTRIES = {
  lsg: 'src/cli/main.ts',
  index: 'src/index.ts',
  'control-worker': 'src/cli/control-worker.ts',
  'helper-worker': 'src/cli/helper-worker.ts',
  'solver-worker': 'src/cli/solver-worker.ts',
};

/** In the package, what was in public/ lies with the app. */
const shippedAssets: Plugin = {
  name: 'shipped-assets',
  transform: (code, id) =>
    id.endsWith('/src/library/assets.ts') ? code.replaceAll('../../public/', '../app/') : undefined,
};

export default defineConfig({
  plugins: [shippedAssets],
  publicDir: false,
  // Left as packages, these are some 700 files that Node would load at every start.
  ssr: { noExternal: [/^d3/, 'internmap', 'delaunator', 'robust-predicates', 'zod'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: {
      input: ENTRIES,
      // The optional dependency may be absent, and so unknown to Vite, when the package is built.
      external: ['webgpu'],
      // Flat, so that every chunk finds the workers and the app by the same relative paths.
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
