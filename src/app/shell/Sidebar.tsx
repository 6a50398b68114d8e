import { X } from 'lucide-react';
import { type ComponentType, lazy, type ReactElement, useEffect, useRef } from 'react';
import { showSidebar, type SidebarName } from '../store';
import { IconButton } from '../ui';
import { Guard } from './Guard';

const SIDEBARS: Readonly<Partial<Record<SidebarName, { title: string; Body: ComponentType }>>> = {
  laboratory: {
    title: 'Laboratory',
    Body: lazy(async () => ({ default: (await import('../laboratory/Laboratory')).Laboratory })),
  },
};

export function Sidebar({ name }: { readonly name: SidebarName }): ReactElement | null {
  const aside = useRef<HTMLElement>(null);
  useEffect(() => aside.current?.focus(), []);
  const entry = SIDEBARS[name];
  if (!entry) return null;
  const { title, Body } = entry;
  const close = (): void => {
    showSidebar(undefined);
    document.getElementById(`${name}-button`)?.focus();
  };
  return (
    <aside ref={aside} className="sidebar" aria-label={title} tabIndex={-1}>
      <div className="sidebar-head">
        <h2>{title}</h2>
        <IconButton icon={X} label={`Close ${title}`} onClick={close} />
      </div>
      <div className="sidebar-body stack">
        <Guard>
          <Body />
        </Guard>
      </div>
    </aside>
  );
}
