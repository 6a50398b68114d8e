import { apply, stepOnce, toggleRun } from '../ocean/actions';
import { useStatus } from '../ocean/status';
import { showDialog, useStore } from '../store';

export const SHORTCUTS = [
  ['Space', 'Run or pause'],
  ['.', 'One step'],
  ['Ctrl+Z, Ctrl+Shift+Z', 'Undo or redo an edit'],
  ['Esc', 'Put the brush down'],
  ['?', 'This help'],
] as const;

/** Leaves a key alone wherever it has a meaning of its own. */
export function handleKey(event: KeyboardEvent): void {
  const within = (selector: string): boolean =>
    event.target instanceof Element && event.target.closest(selector) !== null;
  if (event.defaultPrevented || event.altKey || within('input, textarea, select, [role=dialog], [role=menu]')) return;
  const { run } = useStatus.getState();
  if (event.ctrlKey || event.metaKey) {
    if (event.key.toLowerCase() !== 'z') return;
    if (event.shiftKey ? run?.canRedo : run?.canUndo) void apply({ kind: event.shiftKey ? 'redo' : 'undo' });
  } else if (event.key === ' ' && !within('button, a, summary')) toggleRun();
  else if (event.key === '.') stepOnce();
  else if (event.key === '?') showDialog('help');
  else if (event.key === 'Escape') useStore.setState({ brush: undefined });
  else return;
  event.preventDefault();
}
