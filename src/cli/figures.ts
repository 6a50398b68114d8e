/** Figures as files: SVG, PNG or their numbers. */
import { createRequire } from 'node:module';
import { extname, join } from 'node:path';
import { csvOfRows } from '../formats/csv';
import { InputError } from '../model/errors';
import type { Snapshot } from '../model/snapshot';
import { viewsOfCodes } from '../plots/codes';
import { figureSvg, viewSvg } from '../plots/export';
import type { Figure } from '../plots/plot';
import { writeOutput } from './io';

const FONTS = ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf'];

/** With fonts of our own, as a cluster's nodes often have none. */
export async function pngOf(svg: string, zoom = 2): Promise<Uint8Array> {
  const { Resvg } = await import('@resvg/resvg-js');
  const fontFiles = FONTS.map((name) => createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}`));
  const font = { fontFiles, loadSystemFonts: false, defaultFontFamily: 'DejaVu Sans' };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: zoom } }).render().asPng();
}

export async function writeFigure(path: string, figure: Figure): Promise<void> {
  switch (extname(path).toLowerCase()) {
    case '.svg':
      return writeOutput(path, figureSvg(figure));
    case '.png':
      return writeOutput(path, await pngOf(figureSvg(figure)));
    case '.csv': {
      const { headings, rows } = figure.numbers();
      return writeOutput(path, csvOfRows([headings, ...rows]));
    }
    default:
      throw new InputError(path, 'a figure is written as .svg, .png or .csv.');
  }
}

/** LMAP(2,1) in a file's name is lmap-2-1. */
export function slugOf(code: string): string {
  return (
    code
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join('-') ?? 'plot'
  );
}

/** The plots that a namelist asks for, each as an SVG file in `folder`. */
export function writePlots(folder: string, codes: readonly string[], snapshot: Snapshot): void {
  for (const { code, view } of viewsOfCodes(codes))
    writeOutput(join(folder, `${slugOf(code)}.svg`), viewSvg(view, { snapshot }));
}
