import { ChevronRight } from 'lucide-react';
import { Collapsible } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

interface DisclosureProps {
  readonly title: string;
  /** A few words beside the title, in view when it is closed too. */
  readonly badge?: string;
  readonly defaultOpen?: boolean;
  readonly children: ReactNode;
}

export function Disclosure({ title, badge, defaultOpen, children }: DisclosureProps): ReactElement {
  return (
    <Collapsible.Root className="disclosure" defaultOpen={defaultOpen}>
      <h3>
        <Collapsible.Trigger>
          <ChevronRight aria-hidden />
          {title}
          {badge && <span className="badge">{badge}</span>}
        </Collapsible.Trigger>
      </h3>
      <Collapsible.Content>
        <div className="stack">{children}</div>
      </Collapsible.Content>
    </Collapsible.Root>
  );
}
