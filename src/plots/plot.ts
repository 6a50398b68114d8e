/** From a view to a finished figure. The page, its exports and the command all come through here. */
import { type Caption, captionOf } from './captions';
import type { Chart } from './chart';
import { drawChart } from './charts/chart';
import { drawColumn } from './charts/column';
import { drawOutdiag } from './charts/outdiag';
import { drawSeries } from './charts/series';
import { transportChart } from './charts/transport';
import type { PlotData } from './data';
import { framed, type Page } from './draw/page';
import type { Scene } from './draw/scene';
import { type Drawing, NothingToDraw, type Sheet, type Surroundings } from './figure';
import { drawMap } from './map/map';
import { drawOverturning, drawSection } from './sections/sections';
import type { View } from './view';

export interface Figure extends Drawing, Scene, Caption {
  readonly paper: string;
  /** Why there is no picture, if there is none. */
  readonly excuse?: string;
}

function drawingOf(view: View, data: PlotData, sheet: Sheet): Drawing {
  switch (view.kind) {
    case 'map':
      return drawMap(view, data, sheet);
    case 'section':
      return drawSection(view, data, sheet);
    case 'overturning':
      return drawOverturning(view, data, sheet);
    case 'transport':
      return drawChart(transportChart(view, data), sheet);
    case 'series':
      return drawSeries(view, data, sheet);
    case 'column':
      return drawColumn(view, data, sheet);
    case 'outdiag':
      return drawOutdiag(view, data, sheet);
  }
}

export function figureOf(view: View, data: PlotData, page: Page, surroundings: Surroundings = {}): Figure {
  const caption = captionOf(view, data);
  const { marks, box, style, message } = framed(page, caption);
  const frame = { ...caption, width: page.width, height: page.height, paper: style.paper };
  try {
    const drawing = drawingOf(view, data, { ...surroundings, box, style });
    return { ...frame, ...drawing, marks: [...drawing.marks, ...marks] };
  } catch (error) {
    if (!(error instanceof NothingToDraw)) throw error;
    const numbers: Drawing['numbers'] = () => ({ headings: [], rows: [] });
    return {
      ...frame,
      numbers,
      excuse: error.message,
      marks: [...marks, ...(page.heading ? message(error.message) : [])],
    };
  }
}

export function figureOfChart(chart: Chart, page: Page): Figure {
  const caption = { title: chart.title, subtitle: chart.subtitle ?? '', reading: '' };
  const { marks, box, style } = framed(page, caption);
  const drawing = drawChart(chart, { box, style });
  const { width, height } = page;
  return { ...caption, ...drawing, width, height, paper: style.paper, marks: [...drawing.marks, ...marks] };
}
