import { FileUp } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { MAX_MEMORY_YEARS, MAX_SEED, MAX_YEARS } from '../../experiments/change';
import { parameterOf } from '../../experiments/schedule';
import { startYearOf } from '../../experiments/signals';
import { PATCH_KM, PATCHY_CONTROLS } from '../../forcing/patches';
import { MAX_TABLE_BYTES, MAX_TABLE_YEAR, readControlTable } from '../../formats/control-table';
import { checkFileSize } from '../../formats/input';
import { yearsAt } from '../../experiments/clock';
import { useScreen, useStanding } from '../screen/app';
import { FileButton, NumberField, Select, Switch } from '../ui';
import type { Expected } from '../ui/numbers';
import { valuesOf } from './registry';
import type { Draft } from './schedule-draft';

interface FieldsProps {
  readonly draft: Draft;
  readonly edit: (part: Partial<Draft>) => void;
}

type NumberKey = { [Key in keyof Draft]-?: Draft[Key] extends number ? Key : never }[keyof Draft];

const YEARS = { unit: 'years', min: 0, max: MAX_YEARS };

/** Those of the draft's shape. */
export function ScheduleFields({ draft, edit }: FieldsProps): ReactElement {
  const { name, shape } = draft;
  const parameter = parameterOf(name);
  const field = (label: string, key: NumberKey, expected: Expected = YEARS): ReactElement => (
    <NumberField
      key={key}
      live
      {...expected}
      label={label}
      value={draft[key]}
      onChange={(next) => edit({ [key]: next })}
    />
  );
  const wait = field('Wait first', 'delayYears');
  const lasting = field('For (0: for good)', 'lastingYears');

  if (shape === 'table') {
    return (
      <>
        <TableChooser draft={draft} edit={edit} />
        {draft.rows && (
          <>
            <div className="pair">
              {field('Start at its year', 'startYear', { min: 0, max: MAX_TABLE_YEAR })}
              {wait}
            </div>
            <Switch label="Repeat" checked={draft.repeat} onChange={(repeat) => edit({ repeat })} />
          </>
        )}
      </>
    );
  }
  if (parameter.kind === 'number' && (shape === 'sine' || shape === 'noise')) {
    const { unit, min, max } = parameter;
    const isNoise = shape === 'noise';
    const size = { unit, min: isNoise ? 0 : min - max, max: max - min };
    return (
      <>
        <div className="pair">
          {field(isNoise ? 'Standard deviation' : 'Amplitude', 'amplitude', size)}
          {field('About', 'about', parameter)}
          {isNoise
            ? field('Memory', 'memoryYears', { ...YEARS, max: MAX_MEMORY_YEARS })
            : field('Period', 'periodYears', { ...YEARS, min: 0.001 })}
          {isNoise && field('Seed', 'seed', { integer: true, min: 0, max: MAX_SEED })}
          {lasting}
          {wait}
        </div>
        {isNoise && PATCHY_CONTROLS[name] && (
          <Switch label="In patches" checked={draft.inPatches} onChange={(inPatches) => edit({ inPatches })} />
        )}
        {isNoise && draft.inPatches && field('Size of the patches', 'patchKm', { unit: 'km', ...PATCH_KM })}
      </>
    );
  }
  return (
    <div className="pair">
      {parameter.kind === 'number' ? (
        <NumberField live {...parameter} label="To" value={Number(draft.to)} onChange={(to) => edit({ to })} />
      ) : (
        <Select
          label="To"
          value={typeof draft.to === 'boolean' ? String(draft.to) : draft.to}
          options={valuesOf(parameter)}
          onChange={(to) => edit({ to: parameter.kind === 'switch' ? to === 'true' : to })}
        />
      )}
      {shape === 'step' ? lasting : field('Over', 'rampYears', { ...YEARS, min: 0.1 })}
      {wait}
      {shape === 'there-and-back' && field('Stay there', 'holdYears')}
    </div>
  );
}

function TableChooser({ draft, edit }: FieldsProps): ReactElement {
  const [outcome, setOutcome] = useState<{ name?: string; problem?: string }>({});
  const years = useScreen(({ subject }) => (subject?.standing ? yearsAt(subject.standing.clock, subject.step) : 0));
  const hasRecord = useStanding(({ record }) => record !== undefined) ?? false;
  const read = async (file: File): Promise<void> => {
    const { name } = file;
    try {
      checkFileSize(name, file.size, MAX_TABLE_BYTES, 'a table');
      const rows = readControlTable({ name, bytes: new Uint8Array(await file.arrayBuffer()) }, draft.name);
      edit({ rows, startYear: startYearOf({ rows }, 1 + years, hasRecord) });
      setOutcome({ name });
    } catch (error) {
      edit({ rows: undefined });
      setOutcome({ problem: (error as Error).message });
    }
  };
  return (
    <>
      <p className="hint">Two columns of text: a time in years or a date like 1982-01-15, and the value.</p>
      <FileButton icon={FileUp} inputLabel="Table" onFiles={([file]) => read(file)}>
        {outcome.name ?? 'Choose a table…'}
      </FileButton>
      {outcome.problem && (
        <p className="field-problem" role="alert">
          {outcome.problem}
        </p>
      )}
    </>
  );
}
