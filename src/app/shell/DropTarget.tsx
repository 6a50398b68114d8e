import { fromEvent } from 'file-selector';
import { type ReactElement, useEffect, useState } from 'react';
import { notifyError } from '../ui';

const holdsFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;

async function take(event: DragEvent): Promise<void> {
  // The browser withdraws the files once the event has passed, so they are asked for before anything is awaited.
  const [dropped, { addFiles }] = await Promise.all([fromEvent(event), import('../files/tray')]);
  await addFiles(dropped.filter((item) => item instanceof File));
}

/** Takes files and folders that are dropped anywhere on the page. */
export function DropTarget(): ReactElement | null {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (name: 'dragover' | 'dragleave' | 'drop', listener: (event: DragEvent) => void): void =>
      addEventListener(name, (event) => holdsFiles(event) && listener(event), { signal: listening.signal });
    on('dragover', (event) => {
      event.preventDefault();
      setHovering(true);
    });
    on('dragleave', ({ relatedTarget }) => relatedTarget ?? setHovering(false));
    on('drop', (event) => {
      event.preventDefault();
      setHovering(false);
      take(event).catch(notifyError);
    });
    return () => listening.abort();
  }, []);
  return hovering ? <div className="drop-target">Drop the files to open them</div> : null;
}
