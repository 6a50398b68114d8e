/** What the user has chosen. What the ocean reports is in `ocean/status.ts`; its arrays are in neither. */
import { create } from 'zustand';
import type { PaintName, SeaFloorTool } from '../experiments/change';
import { FIRST_VIEWS, linkedView, type View } from '../plots/view';

export const MAX_PANELS = 4;

export type Theme = 'light' | 'dark';
export type SidebarName = 'lessons' | 'laboratory' | 'files';
export type DialogName = 'worlds' | 'share' | 'saved' | 'help';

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

interface Choices {
  readonly panels: readonly PanelChoice[];
  readonly theme: Theme | 'system';
  readonly systemTheme: Theme;
  readonly sidebar?: SidebarName;
  readonly dialog?: DialogName;
  readonly brush?: Brush;
  /** Model years per second. */
  readonly speedLimit: number;
}

let panelsMade = 0;
const panelOf = (view: View): PanelChoice => ({ id: `panel-${++panelsMade}`, view });

export const useStore = create<Choices>(() => ({
  panels: FIRST_VIEWS.map(panelOf),
  theme: 'system',
  systemTheme: 'light',
  speedLimit: Infinity,
}));

export function getViews(): View[] {
  return useStore.getState().panels.map(({ view }) => view);
}

/** Replaces the workspace. An empty list leaves it as it is. */
export function setViews(views: readonly View[]): void {
  if (views.length === 0) return;
  useStore.setState(({ panels }) => ({
    panels: views.slice(0, MAX_PANELS).map((view, n) => (panels[n] ? { ...panels[n], view } : panelOf(view))),
  }));
}

/** Changes one panel, and with it what the others share. */
export function changeView(id: string, after: View): void {
  const { panels } = useStore.getState();
  const before = panels.find((panel) => panel.id === id)?.view;
  if (!before) return;
  setViews(
    panels.map(({ id: other, view }) => {
      const next = other === id ? after : linkedView(view, before, after);
      return JSON.stringify(next) === JSON.stringify(view) ? view : next;
    }),
  );
}

export function addView(view: View): void {
  setViews([...getViews(), view]);
}

/** Shows a view in a panel of its kind, else in a new one, else in the last; but never in the panel `from`. */
export function openView(view: View, from?: string): void {
  const { panels } = useStore.getState();
  const others = panels.filter(({ id }) => id !== from);
  const host = others.find((panel) => panel.view.kind === view.kind) ?? (panels.length === MAX_PANELS && others.at(-1));
  if (host) setViews(panels.map((panel) => (panel === host ? view : panel.view)));
  else addView(view);
}

export function closePanel(id: string): void {
  useStore.setState(({ panels }) => ({
    panels: panels.length > 1 ? panels.filter((panel) => panel.id !== id) : panels,
  }));
}

export function showSidebar(sidebar: SidebarName | undefined): void {
  useStore.setState({ sidebar, brush: undefined });
}

export function showDialog(dialog: DialogName | undefined): void {
  useStore.setState({ dialog });
}

export function useTheme(): Theme {
  return useStore(themeOf);
}

export function themeOf({ theme, systemTheme }: Choices): Theme {
  return theme === 'system' ? systemTheme : theme;
}
