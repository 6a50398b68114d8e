/** The built-in lessons as a course of twelve weeks. */
import { isLessonName, type LessonName } from './catalogue';

export const LEVELS = ['introductory', 'intermediate', 'advanced'] as const;

/** Introductory lessons need school physics, intermediate ones the equations of motion, advanced ones a theory of their own. */
export type Level = (typeof LEVELS)[number];

const WEEKS: Readonly<Record<string, Readonly<Record<string, Level>>>> = {
  'A rotating ocean': { geostrophy: 'introductory', 'thermal-wind': 'intermediate' },
  'The surface layer': { ekman: 'introductory', 'mixed-layer': 'intermediate' },
  'The gyres': { gyres: 'introductory', 'boundary-current': 'intermediate' },
  'Waves and El Niño': { 'el-nino': 'introductory', kelvin: 'intermediate', rossby: 'advanced' },
  'The thermocline': { mixing: 'intermediate', thermocline: 'advanced' },
  'The deep circulation': { conveyor: 'introductory', bomb: 'intermediate', abyss: 'advanced' },
  'The Southern Ocean': {
    drake: 'introductory',
    'southern-winds': 'intermediate',
    topography: 'advanced',
    eddies: 'advanced',
  },
  'Stability and variability': {
    hosing: 'introductory',
    hysteresis: 'intermediate',
    stommel: 'advanced',
    noise: 'advanced',
  },
  'Ocean and climate': { warming: 'introductory', co2: 'introductory', 'ocean-heat': 'intermediate' },
  'Climates of the past': {
    panama: 'introductory',
    'ice-age': 'intermediate',
    supercontinent: 'intermediate',
    snowball: 'advanced',
  },
  'Life and chemistry': { oxygen: 'introductory', pumps: 'intermediate' },
  'Our carbon': { uptake: 'introductory', 'long-tail': 'advanced' },
};

export interface Place {
  readonly name: LessonName;
  /** Counting from 1. */
  readonly week: number;
  readonly topic: string;
  readonly level: Level;
}

/** In the order of teaching. */
export const COURSE: readonly Place[] = Object.entries(WEEKS).flatMap(([topic, lessons], n) =>
  Object.entries(lessons).flatMap(([name, level]) => (isLessonName(name) ? [{ name, week: n + 1, topic, level }] : [])),
);
