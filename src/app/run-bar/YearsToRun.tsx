import type { ReactElement } from 'react';
import { MAX_YEARS } from '../../experiments/change';
import { NumberField } from '../ui';

interface YearsToRunProps {
  readonly value: number;
  readonly onChange: (years: number) => void;
}

export function YearsToRun(props: YearsToRunProps): ReactElement {
  return <NumberField live label="Years to run" unit="years" min={0} max={MAX_YEARS} {...props} />;
}
