import { Tabs as Primitive } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import type { ChoiceProps } from './Select';

/** The children are the content of the chosen tab. */
export function Tabs<Value extends string>(props: ChoiceProps<Value> & { readonly children: ReactNode }): ReactElement {
  const { label, value, options, onChange, children } = props;
  return (
    <Primitive.Root className="tabs" value={value} onValueChange={(next) => onChange(next as Value)}>
      <Primitive.List className="tab-list" aria-label={label}>
        {options.map((option) => (
          <Primitive.Trigger key={option.value} value={option.value} disabled={option.disabled}>
            {option.label}
          </Primitive.Trigger>
        ))}
      </Primitive.List>
      <Primitive.Content key={value} value={value} className="stack" tabIndex={-1}>
        {children}
      </Primitive.Content>
    </Primitive.Root>
  );
}
