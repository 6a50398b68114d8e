import { Switch as Primitive } from 'radix-ui';
import { type ReactElement, useId } from 'react';

interface SwitchProps {
  readonly label: string;
  readonly checked: boolean;
  readonly disabled?: boolean;
  readonly onChange: (checked: boolean) => void;
}

export function Switch({ label, onChange, ...rest }: SwitchProps): ReactElement {
  const id = useId();
  return (
    <div className="switch-row">
      <label htmlFor={id}>{label}</label>
      <Primitive.Root id={id} className="switch" onCheckedChange={onChange} {...rest}>
        <Primitive.Thumb className="switch-thumb" />
      </Primitive.Root>
    </div>
  );
}
