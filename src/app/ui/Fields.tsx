import { type ReactElement, useId, useState } from 'react';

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

/** Four significant digits, with a power of ten where that is shorter to read. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e6) return String(value);
  const rounded = Number(value.toPrecision(4));
  return size < 1e-3 || size >= 1e6 ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

/** Reports a value on Enter or on leaving, held within its bounds. Text that is no number is dropped. */
export function NumberField(props: NumberFieldProps): ReactElement {
  const { label, hideLabel, value, min = -Infinity, max = Infinity, integer, unit, disabled, onChange } = props;
  const id = useId();
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    const typed = draft?.trim()
      ? Number(
          draft
            .replace('−', '-')
            .replace(/,(?=\d{3}\b)(?<!\b0,)/g, '')
            .replace(',', '.'),
        )
      : NaN;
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
