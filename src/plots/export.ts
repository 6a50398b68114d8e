/** Figures as files. */
import type { Chart } from './chart';
import type { PlotData } from './data';
import type { Page } from './draw/page';
import { svgOf } from './draw/svg';
import { type Figure, figureOf, figureOfChart } from './plot';
import type { View } from './view';

/** A page of the shape that suits a view or a chart, on white paper. */
export function pageFor(view?: View): Page {
  const square = view?.kind === 'outdiag' || (view?.kind === 'map' && view.projection !== 'world');
  const height = square ? 820 : view?.kind === 'map' ? 620 : 540;
  return { width: square ? 820 : 960, height, theme: 'light', heading: true };
}

export function figureSvg(figure: Figure): string {
  return svgOf(figure, [figure.title, figure.subtitle].filter(Boolean).join('. '), figure.paper);
}

export function viewSvg(view: View, data: PlotData, page: Partial<Page> = {}): string {
  return figureSvg(figureOf(view, data, { ...pageFor(view), ...page }));
}

export function chartSvg(chart: Chart, page: Partial<Page> = {}): string {
  return figureSvg(figureOfChart(chart, { ...pageFor(), ...page }));
}
