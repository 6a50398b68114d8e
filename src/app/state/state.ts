/** All that the page knows, in one value. The ocean's arrays are not in it: they go from worker to worker. */
import type { Headline } from '../../diagnostics/headline';
import type { PaintName, SeaFloorTool } from '../../experiments/change';
import type { HandIn } from '../../lessons/class';
import type { Teachable } from '../../lessons/definition';
import type { Work } from '../../lessons/work';
import type { View } from '../../plots/view';
import type { EnginePreference } from '../engines/choice';
import type { Tone } from '../ui';
import type { OceanStatus } from '../workers/ocean-api';
import type { Draft } from './draft';
import type { Study } from './study';
import type { Tray } from './tray';

export const SIDEBAR_NAMES = ['lessons', 'laboratory', 'files'] as const;

export type Theme = 'light' | 'dark';
export type SidebarName = (typeof SIDEBAR_NAMES)[number];
export type DialogName = 'worlds' | 'share' | 'saved' | 'help' | 'lesson-editor' | 'class' | 'computed' | 'video';

export interface PanelChoice {
  readonly id: string;
  readonly view: View;
}

/** What a stroke on a map does. */
export type Brush = { readonly radiusKm: number } & (
  | { readonly kind: 'paint'; readonly paint: PaintName; readonly amount: number; readonly dye: number }
  | { readonly kind: 'sea-floor'; readonly tool: SeaFloorTool; readonly metres: number }
  | { readonly kind: 'hosing-region' }
);

export interface Notice {
  /** A notice replaces an earlier one with the same id, which is by default its text. */
  readonly id?: string;
  readonly tone?: Tone;
  readonly text: string;
  /** By default plain information fades, and warnings, errors and offers stay until they are dismissed. */
  readonly lasting?: boolean;
  /** It goes when another run is opened. */
  readonly ofRun?: boolean;
  readonly action?: { readonly label: string; readonly run: () => unknown };
}

export interface OpenLesson extends Teachable {
  readonly key: string;
  readonly work: Work;
}

export interface Saving {
  /** The id of the saved run that this tab has open. */
  readonly current?: string;
  /** Why the last save failed. */
  readonly problem?: string;
  /** Whether the browser has promised not to clear its storage unasked. */
  readonly isPersistent?: boolean;
  /** Grows whenever the list of saved runs may have changed. */
  readonly changes: number;
}

/** `subject` is what is on screen, as the ocean's worker reports it. Nothing else may say so. */
export interface State extends OceanStatus {
  /** The revision that the panels and the headline figures show. */
  readonly drawn: number;
  readonly figures?: Headline;
  readonly controlFigures?: Headline;
  /** How many oceans are being opened. */
  readonly openings: number;

  readonly panels: readonly PanelChoice[];
  /** Grows when the user changes what the panels show, which makes a run worth saving. */
  readonly panelEdits: number;
  /** Whether the panels are to be fitted to the geography of the next ocean that comes on screen. */
  readonly mustSuitViews?: boolean;
  /** The panel that was last opened, to be brought into view. */
  readonly revealed?: { readonly id: string };
  readonly theme: Theme | 'system';
  readonly systemTheme: Theme;
  readonly sidebar?: SidebarName;
  readonly dialog?: DialogName;
  /** The field that "How this is computed" was asked about. */
  readonly explainedField?: string;
  /** In a course page's frame, the controls that its address names. Nothing is saved there. */
  readonly embedded?: readonly string[];
  readonly brush?: Brush;
  /** Model years per second. */
  readonly speedLimit: number;
  readonly enginePreference: EnginePreference;
  readonly notices: readonly Notice[];

  readonly lesson?: OpenLesson;
  /** The lesson whose step is being recorded. */
  readonly recording?: { readonly key: string; readonly step: number };
  /** The lesson that a teacher is writing, and whether leaving the page would lose it. */
  readonly draft?: Draft;
  readonly isDraftAtRisk?: boolean;
  /** A class's hand-ins, and why some of the last files given were none. */
  readonly handIns?: { readonly read: readonly HandIn[]; readonly refusals: readonly string[] };
  /** By the id of the run that each was made from. */
  readonly studies: Readonly<Record<string, Study | undefined>>;
  /** Ends the study that is running. */
  readonly stopStudy?: () => void;
  /** The years that its members under way have done, in all. */
  readonly memberYears?: number;
  readonly tray: Tray;
  readonly saving: Saving;
  /** Whether the app will open without a network. */
  readonly offline: 'preparing' | 'ready' | 'insecure' | 'withheld';
}

export function themeOf({ theme, systemTheme }: State): Theme {
  return theme === 'system' ? systemTheme : theme;
}
