import { RadioGroup } from 'radix-ui';
import type { ReactElement } from 'react';
import type { ChoiceProps } from './Select';

/** A choice among a few, all in view. */
export function Segmented<Value extends string | number>({
  label,
  value,
  options,
  onChange,
  disabled,
}: ChoiceProps<Value>): ReactElement {
  return (
    <RadioGroup.Root
      className="segmented"
      aria-label={label}
      disabled={disabled}
      value={String(options.findIndex((option) => option.value === value))}
      onValueChange={(index) => onChange(options[Number(index)].value)}
    >
      {options.map((option, index) => (
        <RadioGroup.Item key={option.value} value={String(index)} disabled={option.disabled}>
          {option.label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}
