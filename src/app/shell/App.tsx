import { type ComponentType, createElement, lazy, type ReactElement } from 'react';
import { RunBar } from '../run-bar/RunBar';
import { type DialogName, showDialog, useStore } from '../store';
import { NoticeList } from '../ui/NoticeList';
import { BreakdownBanner } from '../workspace/BreakdownBanner';
import { Strip } from '../workspace/Strip';
import { Workspace } from '../workspace/Workspace';
import { DropTarget } from './DropTarget';
import { Guard } from './Guard';
import { Sidebar } from './Sidebar';
import { TopBar } from './TopBar';

const DIALOGS: Readonly<Record<DialogName, ComponentType<{ onClose: () => void }>>> = {
  worlds: lazy(() => import('../dialogs/WorldsDialog')),
  share: lazy(() => import('../dialogs/ShareDialog')),
  saved: lazy(() => import('../dialogs/SavedDialog')),
  help: lazy(() => import('../dialogs/HelpDialog')),
};

export function App(): ReactElement {
  const sidebar = useStore((state) => state.sidebar);
  const dialog = useStore((state) => state.dialog);
  return (
    <div className="app">
      <TopBar />
      <RunBar />
      <main className="stage">
        <Strip />
        <BreakdownBanner />
        <Guard key={dialog}>{dialog && createElement(DIALOGS[dialog], { onClose: () => showDialog(undefined) })}</Guard>
        <Workspace />
      </main>
      {sidebar && <Sidebar key={sidebar} name={sidebar} />}
      <DropTarget />
      <NoticeList />
    </div>
  );
}
