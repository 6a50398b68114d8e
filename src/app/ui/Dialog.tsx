import { X } from 'lucide-react';
import { Dialog as Primitive } from 'radix-ui';
import { type ReactElement, type ReactNode, useState } from 'react';
import { IconButton } from './Button';

interface DialogProps {
  readonly title: string;
  readonly onClose: () => void;
  readonly wide?: boolean;
  /** Buttons for the foot, the main one last. */
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

/** Open for as long as it is mounted. The backdrop is our own, as Radix's needs an inline style sheet. */
export function Dialog({ title, onClose, wide, actions, children }: DialogProps): ReactElement {
  const [opener] = useState(() => document.activeElement);
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <div className="backdrop" />
        <Primitive.Content
          className={`floating dialog ${wide ? 'wide' : ''}`}
          aria-describedby={undefined}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
        >
          <div className="dialog-head">
            <Primitive.Title>{title}</Primitive.Title>
            <IconButton icon={X} label="Close" onClick={onClose} />
          </div>
          <div className="dialog-body stack" tabIndex={0}>
            {children}
          </div>
          {actions && <div className="dialog-foot row">{actions}</div>}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
