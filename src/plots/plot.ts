/** From a view to a finished figure. The page, its exports and the command all come through here. */
import { dataAhead } from './ahead';
import { type Caption, captionOf } from './captions';
import type { Chart } from './chart';
import { drawChart } from './charts/chart';
import { type PlotData, withFlows } from './data';
import { framed, type Page } from './draw/page';
import type { Scene } from './draw/scene';
import { type Drawing, NothingToDraw, type Sheet, type Surroundings } from './figure';
import type { Fact } from './kind';
import { kindOf, type View } from './kinds';
import { sourceFacts } from './sources';
import { drawRegimes, type RegimeDiagram } from './studies/regimes';
import { drawSensitivityMap, type SensitivityMap } from './studies/sensitivity-map';

/** A picture that holds its own numbers, and needs no ocean. */
export type Diagram = Chart | RegimeDiagram | SensitivityMap;

export interface Figure extends Drawing, Scene, Caption {
  readonly paper: string;
  /** Why there is no picture, if there is none. */
  readonly excuse?: string;
}

function figureWith(caption: Caption, page: Page, facts: () => Fact[], draw: (sheet: Sheet) => Drawing): Figure {
  const { marks, box, style, message } = framed(page, caption);
  const frame = { ...caption, width: page.width, height: page.height, paper: style.paper };
  try {
    const drawing = draw({ box, style });
    const numbers: Drawing['numbers'] = () => {
      const [{ headings, rows }, known] = [drawing.numbers(), facts()];
      const values = known.map(([, value]) => value);
      return { headings: [...headings, ...known.map(([name]) => name)], rows: rows.map((row) => [...row, ...values]) };
    };
    return { ...frame, ...drawing, numbers, marks: [...drawing.marks, ...marks] };
  } catch (error) {
    if (!(error instanceof NothingToDraw)) throw error;
    return {
      ...frame,
      numbers: () => ({ headings: [], rows: [] }),
      excuse: error.message,
      marks: [...marks, ...(page.heading ? message(error.message) : [])],
    };
  }
}

export function figureOf(asked: View, given: PlotData, page: Page, surroundings: Surroundings = {}): Figure {
  const kind = kindOf(asked);
  // The year's months stand for the annual mean only in the plots that are made of them.
  const { snapshot } = given;
  const dated = snapshot?.flows && !kind.followsMonths?.(asked) ? withFlows({ ...given, snapshot }, {}) : given;
  const data = dataAhead(asked, dated);
  const view = kind.resolved?.(asked, data) ?? asked;
  const caption = captionOf(view, data);
  // A panel has the world's name above it, and a page of its own has not.
  const subtitle = [caption.subtitle, page.heading && data.origin?.name].filter(Boolean).join(' · ');
  const facts = (): Fact[] => [
    ...(kind.facts?.(view, data) ?? []),
    ...sourceFacts(view, data, !kind.spansYears, kind.besideLevitus),
  ];
  return figureWith({ ...caption, subtitle }, page, facts, (sheet) =>
    kind.draw(view, data, { ...surroundings, ...sheet }),
  );
}

export function figureOfChart(chart: Diagram, page: Page): Figure {
  const { title, subtitle = '' } = chart;
  const facts = (): Fact[] => (subtitle ? [['Note', subtitle]] : []);
  return figureWith({ title, subtitle, reading: '' }, page, facts, (sheet) => {
    if (chart.kind === 'regimes') return drawRegimes(chart, sheet);
    if (chart.kind === 'sensitivity') return drawSensitivityMap(chart, sheet);
    const values = chart.curves.flatMap(({ y }) => Array.from(y));
    if (values.length && !values.some(Number.isFinite))
      throw new NothingToDraw(`“${chart.y.label}” does not apply to this world, so it has no values.`);
    return drawChart(chart, sheet);
  });
}

/** The tracks and columns of these panels, as a map shows them. */
export function whereaboutsOf(views: readonly View[]): Required<Pick<Surroundings, 'tracks' | 'markers'>> {
  const all = views.map((view) => kindOf(view).whereabouts?.(view) ?? {});
  return {
    tracks: all.flatMap(({ track }) => (track?.length ? [track] : [])),
    markers: all.flatMap(({ at }) => (at ? [{ at, label: '' }] : [])),
  };
}
