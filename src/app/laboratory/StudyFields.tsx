/** The parts of a study's form. */
import type { ReactElement } from 'react';
import { parameterOf } from '../../experiments/schedule';
import { usualArea } from '../../grid/patchwork';
import { NUDGE_NAMES, NUDGES } from '../../model/nudges';
import type { ParameterName } from '../../model/parameters';
import type { NumberParameter } from '../../physics/parameter-kinds';
import { formatQuantity } from '../../plots/draw/wording';
import type { MapStudy, Span } from '../state/study';
import { NumberField, Select } from '../ui';
import { Cancelled } from './Cancelled';
import { controlsOf, GROUP_TITLES, GROUPS } from './registry';

export type Nudged = Omit<MapStudy['plan'], 'years'>;

interface FieldsProps<Value> {
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

const CONTROLS = GROUPS.flatMap((group) =>
  controlsOf(group).flatMap((value) => {
    const parameter = parameterOf(value);
    return parameter.kind === 'number' && !parameter.integer
      ? { value, label: parameter.label, group: GROUP_TITLES[group] }
      : [];
  }),
);
const NUDGE_OPTIONS = NUDGE_NAMES.map((value) => ({ value, label: NUDGES[value].label }));
const SIZES = [30, 20, 15, 10].map((value) => ({ value, label: `${value}°` }));
const MAX_VALUES = 24;

const numberOf = (name: ParameterName): NumberParameter => parameterOf(name) as NumberParameter;

/** @param countLabel of the number of values */
export function SpanFields(props: FieldsProps<Span> & { label: string; countLabel: string }): ReactElement {
  const { value: span, onChange, label, countLabel } = props;
  const edit = (part: Partial<Span>): void => onChange({ ...span, ...part });
  const { unit, min, max } = numberOf(span.name);
  return (
    <div className="stack" role="group" aria-label={numberOf(span.name).label}>
      <Select
        label={label}
        value={span.name}
        options={CONTROLS}
        onChange={(name) => edit({ name, from: numberOf(name).min, to: numberOf(name).max })}
      />
      <Cancelled name={span.name} inUse />
      <div className="pair">
        <NumberField live label="From" {...{ unit, min, max }} value={span.from} onChange={(from) => edit({ from })} />
        <NumberField live label="To" {...{ unit, min, max }} value={span.to} onChange={(to) => edit({ to })} />
      </div>
      <NumberField
        live
        label={countLabel}
        integer
        min={2}
        max={MAX_VALUES}
        value={span.members}
        onChange={(members) => edit({ members })}
      />
    </div>
  );
}

export function NudgeFields({ value, onChange }: FieldsProps<Nudged>): ReactElement {
  const edit = (part: Partial<Nudged>): void => onChange({ ...value, ...part });
  const { unit, max, inSi, spread } = NUDGES[value.nudge];
  const each = formatQuantity((value.amount * inSi * spread.factor) / usualArea(value.degrees), spread.unit, 2);
  return (
    <>
      <Select
        label="Nudge"
        value={value.nudge}
        options={NUDGE_OPTIONS}
        onChange={(nudge) => edit({ nudge, amount: NUDGES[nudge].default })}
      />
      <Cancelled name={`paint-${value.nudge}`} inUse />
      <div className="pair">
        <NumberField
          live
          label="On each patch"
          {...{ unit, min: -max, max }}
          value={value.amount}
          onChange={(amount) => edit({ amount })}
        />
        <Select label="Patch size" value={value.degrees} options={SIZES} onChange={(degrees) => edit({ degrees })} />
      </div>
      <p className="hint">
        That is about {each}
        {value.nudge === 'freshwater' && '. The water comes from the whole sea'}
        {value.nudge === 'wind' && ' toward the east'}.
      </p>
    </>
  );
}
