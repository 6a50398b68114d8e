/** The Vite plugins that make the page installable and keep it working without a network. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { Resvg } from '@resvg/resvg-js';
import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

const BACKGROUND = '#0b3a5d';
/** Launchers crop a maskable icon to a shape of their own, so it has a margin and no clear corners. */
const ICONS = [
  { src: 'icon-192.png', size: 192, purpose: 'any' },
  { src: 'icon-512.png', size: 512, purpose: 'any' },
  { src: 'icon-maskable.png', size: 512, purpose: 'maskable' },
];

const integrityOf = (path: string): string =>
  `sha256-${createHash('sha256').update(readFileSync(path)).digest('base64')}`;

export function offline(): Plugin[] {
  const folders = { public: '', out: '' };
  const own: Plugin = {
    name: 'offline-assets',
    apply: 'build',
    config: ({ root = '.' }) => ({
      define: { LSG_ASSET_HASHES: JSON.stringify(hashesOfData(resolve(root, 'public'))) },
    }),
    configResolved({ root, publicDir, build }) {
      Object.assign(folders, { public: publicDir, out: resolve(root, build.outDir) });
    },
    generateBundle() {
      const svg = readFileSync(join(folders.public, 'icon.svg'), 'utf8');
      for (const { src, size, purpose } of ICONS) {
        this.emitFile({ type: 'asset', fileName: src, source: drawIcon(svg, size, purpose === 'maskable') });
      }
    },
    transformIndexHtml: () => [
      { tag: 'link', attrs: { rel: 'apple-touch-icon', href: './icon-maskable.png' }, injectTo: 'head' },
    ],
  };

  const pwa = VitePWA({
    strategies: 'injectManifest',
    srcDir: 'src/app/offline',
    filename: 'sw.ts',
    injectRegister: false,
    includeManifestIcons: false,
    manifest: {
      name: 'LSG Ocean',
      short_name: 'LSG Ocean',
      description: 'The Hamburg Large Scale Geostrophic ocean model, running live.',
      start_url: './',
      scope: './',
      theme_color: BACKGROUND,
      background_color: BACKGROUND,
      icons: ICONS.map(({ src, size, purpose }) => ({ src, sizes: `${size}x${size}`, type: 'image/png', purpose })),
    },
    injectManifest: {
      rollupFormat: 'iife',
      globPatterns: ['**/*'],
      // The finer Earths wait until they are chosen, and the plugin lists the manifest itself.
      globIgnores: ['worlds/earth-!(today).lsg', 'worlds/supercontinent.lsg', '**/*.{md,txt,map,webmanifest}'],
      maximumFileSizeToCacheInBytes: 32 * 2 ** 20,
      // With these, a version is stored whole or not at all, even while a server is being updated.
      manifestTransforms: [
        (entries) => ({
          manifest: entries.map((entry) => ({ ...entry, integrity: integrityOf(join(folders.out, entry.url)) })),
        }),
      ],
    },
  });
  return [own, ...pwa];
}

function hashesOfData(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.lsg'));
  return Object.fromEntries(paths.sort().map((path) => [path.replaceAll(sep, '/'), integrityOf(join(folder, path))]));
}

function drawIcon(svg: string, size: number, isMaskable: boolean): Uint8Array {
  const padded = svg.replace(/viewBox="0 0 (\d+) \d+"/, (_, side: string) => {
    const margin = Number(side) / 8;
    return `viewBox="${-margin} ${-margin} ${10 * margin} ${10 * margin}"`;
  });
  const options = { fitTo: { mode: 'width', value: size }, font: { loadSystemFonts: false } } as const;
  return new Resvg(isMaskable ? padded : svg, { ...options, background: isMaskable ? BACKGROUND : undefined })
    .render()
    .asPng();
}
