import { type ReactElement, useId, useState } from 'react';
import { formatNumber, parseNumber } from './numbers';

interface FieldProps<Value> {
  readonly label: string;
  readonly hideLabel?: boolean;
  readonly value: Value;
  readonly disabled?: boolean;
  readonly onChange: (value: Value) => void;
}

interface TextFieldProps extends FieldProps<string> {
  /** More than one makes a text area. */
  readonly rows?: number;
  readonly placeholder?: string;
  readonly maxLength?: number;
}

export function TextField({ label, hideLabel, rows, onChange, ...rest }: TextFieldProps): ReactElement {
  const id = useId();
  const Input = rows && rows > 1 ? 'textarea' : 'input';
  return (
    <div className="field">
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : undefined}>
        {label}
      </label>
      <Input id={id} className="input" rows={rows} onChange={({ target }) => onChange(target.value)} {...rest} />
    </div>
  );
}

interface NumberFieldProps extends FieldProps<number> {
  readonly min?: number;
  readonly max?: number;
  readonly integer?: boolean;
  readonly unit?: string;
}

/** Reports a value on Enter or on leaving, held within its bounds. Text that is no number is dropped. */
export function NumberField(props: NumberFieldProps): ReactElement {
  const { label, hideLabel, value, min = -Infinity, max = Infinity, integer, unit, disabled, onChange } = props;
  const id = useId();
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    const typed = parseNumber(draft ?? '');
    if (Number.isFinite(typed)) onChange(Math.min(Math.max(integer ? Math.round(typed) : typed, min), max));
    setDraft(undefined);
  };
  return (
    <div className="field">
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : undefined}>
        {label}
      </label>
      <div className="number">
        <input
          id={id}
          className="input numeric"
          autoComplete="off"
          disabled={disabled}
          value={draft ?? formatNumber(value)}
          onChange={({ target }) => setDraft(target.value)}
          onBlur={commit}
          onKeyDown={({ key }) => key === 'Enter' && commit()}
        />
        {unit && <span className="hint">{unit}</span>}
      </div>
    </div>
  );
}
