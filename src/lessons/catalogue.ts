/** The built-in lessons, in the order of a course. */
import { InputError } from '../model/errors';
import { bomb } from './built-in/bomb';
import { abyss } from './built-in/abyss';
import { boundaryCurrent } from './built-in/boundary-current';
import { co2 } from './built-in/co2';
import { conveyor } from './built-in/conveyor';
import { drake } from './built-in/drake';
import { eddies } from './built-in/eddies';
import { ekman } from './built-in/ekman';
import { elNino } from './built-in/el-nino';
import { geostrophy } from './built-in/geostrophy';
import { gyres } from './built-in/gyres';
import { hosing } from './built-in/hosing';
import { hysteresis } from './built-in/hysteresis';
import { iceAge } from './built-in/ice-age';
import { kelvin } from './built-in/kelvin';
import { longTail } from './built-in/long-tail';
import { mixedLayer } from './built-in/mixed-layer';
import { mixing } from './built-in/mixing';
import { noise } from './built-in/noise';
import { oceanHeat } from './built-in/ocean-heat';
import { oxygen } from './built-in/oxygen';
import { panama } from './built-in/panama';
import { pumps } from './built-in/pumps';
import { rossby } from './built-in/rossby';
import { snowball } from './built-in/snowball';
import { southernWinds } from './built-in/southern-winds';
import { stommel } from './built-in/stommel';
import { supercontinent } from './built-in/supercontinent';
import { thermalWind } from './built-in/thermal-wind';
import { thermocline } from './built-in/thermocline';
import { uptake } from './built-in/uptake';
import { topography } from './built-in/topography';
import { warming } from './built-in/warming';
import type { BuiltIn, Teachable } from './definition';

export const LESSONS = {
  gyres,
  'boundary-current': boundaryCurrent,
  ekman,
  geostrophy,
  'thermal-wind': thermalWind,
  kelvin,
  rossby,
  'el-nino': elNino,
  'mixed-layer': mixedLayer,
  thermocline,
  abyss,
  conveyor,
  hosing,
  hysteresis,
  stommel,
  topography,
  drake,
  panama,
  'southern-winds': southernWinds,
  eddies,
  mixing,
  noise,
  warming,
  co2,
  'ocean-heat': oceanHeat,
  'ice-age': iceAge,
  snowball,
  supercontinent,
  bomb,
  oxygen,
  pumps,
  uptake,
  'long-tail': longTail,
} satisfies Record<string, BuiltIn>;

export type LessonName = keyof typeof LESSONS;

export const LESSON_NAMES = Object.keys(LESSONS) as LessonName[];

export function isLessonName(name: string): name is LessonName {
  return Object.hasOwn(LESSONS, name);
}

export function lessonNamed(name: string, source: string): Required<Teachable> {
  if (isLessonName(name)) return { lesson: LESSONS[name].lesson, analysis: LESSONS[name].analysis };
  throw new InputError(source, `there is no lesson called "${name}". The lessons are ${LESSON_NAMES.join(', ')}.`);
}
