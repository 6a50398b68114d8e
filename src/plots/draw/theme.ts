export type ThemeName = 'light' | 'dark';

export interface Theme {
  readonly paper: string;
  readonly ink: string;
  /** For ticks and captions. */
  readonly muted: string;
  readonly rule: string;
  readonly grid: string;
  readonly land: string;
  /** Sea floor that lies above the level shown. */
  readonly floor: string;
  readonly coast: string;
  /** Water that has no colour of its own. */
  readonly sea: string;
  readonly glow?: string;
  readonly alarm: string;
  /** After Okabe and Ito, so that colour-blind readers can tell the curves apart. */
  readonly curves: readonly string[];
}

export const THEMES: Record<ThemeName, Theme> = {
  light: {
    paper: '#ffffff',
    ink: '#16202c',
    muted: '#526071',
    rule: '#8793a1',
    grid: '#e6eaef',
    land: '#dedbd3',
    floor: '#b4b2ad',
    coast: '#5b6068',
    sea: '#e9f2f8',
    alarm: '#d11a2a',
    curves: ['#0072b2', '#d55e00', '#009e73', '#b8569a', '#c98a00', '#3aa0d8'],
  },
  dark: {
    paper: '#0d151f',
    ink: '#e8eef5',
    muted: '#9fadbd',
    rule: '#566577',
    grid: '#1f2b3a',
    land: '#252c36',
    floor: '#424b57',
    coast: '#8793a1',
    sea: '#0b2239',
    glow: '#5fb0ff',
    alarm: '#ff5d68',
    curves: ['#56b4e9', '#ff9147', '#2fd0a2', '#e793c6', '#f0d442', '#a5a0ff'],
  },
};

/** A theme at a size of type. */
export interface Style extends Theme {
  /** The size of tick labels, px. Every margin is a multiple of it. */
  readonly em: number;
}

/** Type grows with the figure, so that a projector's back row can read it. */
export function styleOf(theme: ThemeName, width: number, height: number): Style {
  const em = Math.min(Math.max(6 + Math.sqrt(width * height) / 100, 11), 17);
  return { ...THEMES[theme], em: Math.round(em * 2) / 2 };
}
