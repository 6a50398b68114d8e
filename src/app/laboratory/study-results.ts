/** What a study gives: its curve, diagram or map, and the table of its members. */
import { HEADLINE, HEADLINE_NAMES, type HeadlineName } from '../../diagnostics/headline';
import { describeValue } from '../../experiments/describe';
import { describeNudging, nudgingColumns } from '../../experiments/nudge';
import { parameterOf } from '../../experiments/schedule';
import { type Column, writeCsv } from '../../formats/csv';
import type { ParameterName } from '../../model/parameters';
import type { NumberParameter } from '../../physics/parameter-kinds';
import type { Chart } from '../../plots/chart';
import type { Diagram } from '../../plots/plot';
import { valueOf, yearsOn } from '../../plots/studies/members';
import { regimeDiagram } from '../../plots/studies/regimes';
import { sensitivityMap } from '../../plots/studies/sensitivity-map';
import type { ControlStudy, Study } from '../state/study';
import { byRatio, hasEnded, settingsOf } from './study-plan';

const namesOf = ({ plan }: ControlStudy): ParameterName[] => [plan.name, ...(plan.second ? [plan.second.name] : [])];

export function diagramOf(study: Study, figure: HeadlineName): Diagram {
  if ('patchwork' in study) return sensitivityMap(study, figure);
  if (!study.plan.second) return responseChart(study, figure);
  const members = study.members.map((member) => ({ ...member, settings: settingsOf(study, member) }));
  const subtitle = yearsOn(study.plan.years, study.of);
  return regimeDiagram({ subtitle, names: namesOf(study), members }, figure, study.boundary);
}

function responseChart({ of, plan, members }: ControlStudy, figure: HeadlineName): Chart {
  const { label, unit } = parameterOf(plan.name) as NumberParameter;
  const done = members.filter(({ figures }) => figures);
  const response = HEADLINE[figure];
  return {
    title: response.label,
    subtitle: yearsOn(plan.years, of),
    x: {
      label,
      unit,
      range: [Math.min(plan.from, plan.to), Math.max(plan.from, plan.to)],
      scale: byRatio(plan.from, plan.to) ? 'log' : 'linear',
    },
    y: { label: response.label, unit: response.unit },
    curves: [
      {
        label: response.label,
        unlisted: true,
        style: 'line-points',
        x: done.map(({ value }) => value),
        y: done.map((member) => valueOf(member, figure)),
      },
    ],
  };
}

/** A sentence for each member that broke down. */
export function failuresOf(study: Study): string[] {
  if ('patchwork' in study)
    return study.members.flatMap((member) =>
      member.failure ? `With ${describeNudging(study, member)}: ${member.failure}` : [],
    );
  return study.members.flatMap(({ value, second = NaN, failure }) => {
    const values = namesOf(study).map((name, n) => describeValue(name, [value, second][n]));
    return failure ? `At ${values.join(' and ')}: ${failure}` : [];
  });
}

function headColumns(study: Study): Column[] {
  if ('patchwork' in study) return nudgingColumns(study, study.members.filter(hasEnded));
  const ended = study.members.filter(hasEnded);
  return namesOf(study).map((name, n) => ({ name, values: ended.map(({ value, second }) => [value, second][n]) }));
}

/** Every figure of every member that has ended. */
export function studyCsv(study: Study): string {
  const ended = [...study.members].filter(hasEnded);
  return writeCsv([
    ...headColumns(study),
    ...HEADLINE_NAMES.map((name) => ({ name, values: ended.map(({ figures }) => figures?.[name]) })),
    { name: 'stopped', values: ended.map(({ failure }) => failure) },
  ]);
}
