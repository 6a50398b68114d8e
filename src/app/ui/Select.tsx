import { ChevronDown } from 'lucide-react';
import { type ReactElement, useId } from 'react';

export interface Option<Value> {
  readonly value: Value;
  readonly label: string;
  readonly group?: string;
  readonly disabled?: boolean;
}

export interface ChoiceProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly Option<Value>[];
  readonly onChange: (value: Value) => void;
  readonly disabled?: boolean;
}

/** The browser's own list, which suits phones and screen readers best. */
export function Select<Value extends string | number>(
  props: ChoiceProps<Value> & { readonly hideLabel?: boolean },
): ReactElement {
  const { label, value, options, onChange, disabled, hideLabel } = props;
  const id = useId();
  const optionsIn = (group?: string): ReactElement[] =>
    options
      .filter((option) => option.group === group)
      .map((option) => (
        <option key={option.value} value={option.value} disabled={option.disabled}>
          {option.label}
        </option>
      ));
  const groups = [...new Set(options.flatMap(({ group }) => group ?? []))];
  return (
    <div className="field">
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : undefined}>
        {label}
      </label>
      <div className="select">
        <select
          id={id}
          className="input"
          value={value}
          disabled={disabled}
          onChange={({ target }) => {
            const chosen = options.find((option) => String(option.value) === target.value);
            if (chosen) onChange(chosen.value);
          }}
        >
          {optionsIn()}
          {groups.map((group) => (
            <optgroup key={group} label={group}>
              {optionsIn(group)}
            </optgroup>
          ))}
        </select>
        <ChevronDown aria-hidden />
      </div>
    </div>
  );
}
