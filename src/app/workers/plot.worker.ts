/** Computes and paints every figure, off the page's thread and off the ocean's. */
import '../no-eval';
import { expose, transfer } from 'comlink';
import type { GeoPermissibleObjects } from 'd3';
import type { Traces } from '../../diagnostics/trace';
import { csvOfRows } from '../../formats/csv';
import type { Region } from '../../grid/regions';
import type { Atlas } from '../../model/atlas';
import type { YearsOfFlow } from '../../model/year-of-flow';
import type { Caption } from '../../plots/captions';
import { type Contents, contentsOf } from '../../plots/contents';
import { type Histories, type Oceans, type PlotData, withFlows } from '../../plots/data';
import { canvasOf } from '../../plots/draw/canvas';
import type { Page } from '../../plots/draw/page';
import { figureSvg, pageFor } from '../../plots/export';
import type { Drawing, Held, Reading, Surroundings } from '../../plots/figure';
import { needsLevitus } from '../../plots/levitus';
import { loadCoastlines } from '../../plots/map/coastlines';
import { type Diagram, type Figure, figureOf, figureOfChart } from '../../plots/plot';
import { substanceOf, suitedView, type View } from '../../plots/view';
import { loadLevitus } from '../../worlds/levitus';
import { assetReader } from './assets';
import { oceansUnpacker, type PackedOceans } from './oceans-packing';
import { loadFonts } from './plot-fonts';

export interface ViewSubject extends Omit<Surroundings, 'held' | 'coastlines' | 'shape'> {
  readonly view: View;
  readonly regions?: readonly Region[];
  readonly withCoastlines?: boolean;
  /** Counts the times that the user has asked for the range to be fitted again. */
  readonly refits?: number;
}

export type Subject = ViewSubject | { readonly chart: Diagram };

export interface Picture extends Caption, Pick<Drawing, 'range' | 'mapFrame' | 'flow' | 'tables'> {
  readonly bitmap: ImageBitmap;
  readonly width: number;
  readonly height: number;
  readonly excuse?: string;
  readonly contents?: Contents;
}

export type ExportFormat = 'svg' | 'png' | 'csv';

/** Device pixels for each CSS pixel of an exported PNG. */
const PRINT_DENSITY = 2;

const fontsLoaded = loadFonts();
const unpack = oceansUnpacker();
let oceans: Oceans | undefined;
let histories: Histories = {};
let traces: Traces = {};
let flows: YearsOfFlow = {};
let base = '';
let levitus: Promise<Atlas> | undefined;
let coastlines: GeoPermissibleObjects | undefined;
/** By panel: its last figure, what that was of, and the scales that it holds for as long as it shows the same quantity. */
const shown = new Map<string, Figure>();
const subjects = new Map<string, Subject>();
const scales = new Map<string, { readonly quantity: string; readonly held?: Held }>();

function quantityOf({ view, refits = 0 }: ViewSubject): string {
  const lacksMean = view.period === 'mean' && !oceans?.snapshot.mean;
  return JSON.stringify([substanceOf(view), refits, lacksMean, view.source === 'difference' && !oceans?.control]);
}

function dataFor({ regions }: ViewSubject): PlotData {
  return { ...oceans, ...histories, traces, regions };
}

/** After a failure the next picture tries again. */
function levitusOrCause(): Promise<PlotData['levitus']> {
  levitus ??= loadLevitus(assetReader(base));
  return levitus.catch((error: Error) => {
    levitus = undefined;
    return error.message;
  });
}

async function figureFor(id: string, subject: Subject, page: Page, shape?: number, data?: PlotData): Promise<Figure> {
  if ('chart' in subject) return figureOfChart(subject.chart, page);
  const { view } = subject;
  if (subject.withCoastlines) coastlines ??= await loadCoastlines();
  const observed = needsLevitus(view) ? await levitusOrCause() : undefined;
  const last = scales.get(id);
  const held = last?.quantity === quantityOf(subject) ? last.held : undefined;
  return figureOf(view, { ...(data ?? dataFor(subject)), levitus: observed }, page, {
    ...subject,
    held,
    coastlines,
    shape,
  });
}

const atRest = (subject: Subject): Subject =>
  'view' in subject ? { ...subject, animated: false, quick: false } : subject;

const plotWorker = {
  /** @param address the page's, beside which the data lie */
  start(address: string): void {
    base = address;
  },

  /** `years` and `past` are absent if they are those of the oceans before. */
  setOceans(packed: PackedOceans, isNew: boolean, watched: Traces, years = flows, past = histories): void {
    histories = past;
    traces = watched;
    flows = years;
    oceans = withFlows(unpack(packed), flows);
    if (isNew) scales.clear();
  },

  /** The views, with any that look at a basin or place that this ocean lacks turned to one that it has. */
  suited(views: readonly View[]): View[] {
    return views.map((view) => (oceans ? suitedView(view, oceans.snapshot.geometry) : view));
  },

  close(id: string): void {
    shown.delete(id);
    subjects.delete(id);
    scales.delete(id);
  },

  async draw(id: string, subject: Subject, page: Page, density: number): Promise<Picture> {
    await fontsLoaded;
    const figure = await figureFor(id, subject, page);
    shown.set(id, figure);
    subjects.set(id, subject);
    if ('view' in subject) scales.set(id, { quantity: quantityOf(subject), held: figure.held });
    const { title, subtitle, reading, range, mapFrame, flow, tables, excuse, width, height } = figure;
    const bitmap = canvasOf(tables ? { ...figure, marks: [] } : figure, density).transferToImageBitmap();
    const contents = 'view' in subject ? contentsOf(dataFor(subject)) : undefined;
    return transfer(
      { title, subtitle, reading, range, mapFrame, flow, tables, excuse, width, height, bitmap, contents },
      [bitmap, ...(flow ? [flow.velocity.buffer, flow.light.buffer] : [])],
    );
  },

  /** What the panel `id` shows, in its colours, on a page of another size. */
  async still(id: string, page: Page, density: number): Promise<ImageBitmap> {
    const subject = subjects.get(id);
    if (!subject) throw new Error('The panels have not been drawn yet.');
    const figure = await figureFor(id, atRest(subject), page);
    const bitmap = canvasOf(figure, density, figure.paper).transferToImageBitmap();
    return transfer(bitmap, [bitmap]);
  },

  read(id: string, x: number, y: number): Reading | undefined {
    return shown.get(id)?.read?.(x, y);
  },

  placeAt(id: string, x: number, y: number): [number, number] | undefined {
    return shown.get(id)?.placeAt?.(x, y);
  },

  /** The figure on a page of its own, with the scales that the panel `id` holds. `data` stand in for those on screen. */
  async export(
    id: string,
    subject: Subject,
    format: ExportFormat,
    theme: Page['theme'],
    data?: PlotData,
  ): Promise<Blob> {
    await fontsLoaded;
    const frame = shown.get(id)?.mapFrame;
    const shape = frame && frame.width / frame.height;
    const page = { ...pageFor('view' in subject ? subject.view : undefined, shape), theme };
    const figure = await figureFor(id, atRest(subject), page, shape, data);
    if (format === 'png') return canvasOf(figure, PRINT_DENSITY, figure.paper).convertToBlob();
    if (format === 'svg') return new Blob([figureSvg(figure)], { type: 'image/svg+xml' });
    const { headings, rows } = figure.numbers();
    // The byte-order mark makes spreadsheets read °C and ‰ as they are written.
    return new Blob(['\ufeff', csvOfRows([headings, ...rows])], { type: 'text/csv' });
  },
};

export type PlotWorker = typeof plotWorker;

expose(plotWorker);
