import { type RefObject, useEffect, useRef, useState } from 'react';
import type { ThemeName } from '../../plots/draw/theme';
import { useApp } from '../screen/app';
import type { Picture, Subject } from '../workers/plot.worker';

export type Shown = Omit<Picture, 'bitmap'> & {
  /** What was asked for, as text: the picture is up to date while this is. */
  readonly order: string;
};

interface Order {
  readonly subject: Subject;
  readonly theme: ThemeName;
  readonly width: number;
  readonly height: number;
}

/** Beyond this, device pixels cost time and show nothing more. */
const MAX_DENSITY = 2;
const SMALLEST = 40;

function useSize(element: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/** Runs a job, one at a time. Calls that come while it runs share one more run after it. */
function oneAtATime(job: () => Promise<void>): () => Promise<void> {
  let running = Promise.resolve();
  let waiting: Promise<void> | undefined;
  return () =>
    (waiting ??= running.then(() => {
      waiting = undefined;
      return (running = job());
    }));
}

/** Keeps a canvas painted with a subject, at the size of the element that holds it. */
export function usePicture(
  id: string,
  subject: Subject,
  theme: ThemeName,
  holder: RefObject<HTMLElement | null>,
  canvas: RefObject<HTMLCanvasElement | null>,
): { shown?: Shown; busy: boolean } {
  const { plots, notifyError } = useApp();
  const order = JSON.stringify({ subject, theme, ...useSize(holder) }, (_, value: unknown) =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value,
  );
  const latest = useRef<{ order: string; subject: Subject }>(undefined);
  const repaint = useRef<() => Promise<void>>(undefined);
  const [shown, setShown] = useState<Shown>();

  useEffect(() => {
    const paint = oneAtATime(async () => {
      if (!latest.current) return;
      const { order, subject } = latest.current;
      const { width, height, theme } = JSON.parse(order) as Order;
      if (Math.min(width, height) < SMALLEST) return;
      const density = Math.min(devicePixelRatio, MAX_DENSITY);
      try {
        const page = { width, height, theme, heading: false };
        const { bitmap, ...rest } = await plots.ask((worker) => worker.draw(id, subject, page, density));
        const target = canvas.current;
        if (!target) return bitmap.close();
        if (target.width !== bitmap.width || target.height !== bitmap.height) {
          Object.assign(target, { width: bitmap.width, height: bitmap.height });
          Object.assign(target.style, { width: `${width}px`, height: `${height}px` });
        }
        target.getContext('bitmaprenderer')?.transferFromImageBitmap(bitmap);
        setShown({ ...rest, order });
      } catch (error) {
        notifyError(error);
      }
    });
    repaint.current = paint;
    const stop = plots.onFeed(() => (latest.current && 'view' in latest.current.subject ? paint() : undefined));
    return () => {
      stop();
      plots.ask((worker) => worker.close(id)).catch(() => undefined);
    };
  }, [id, canvas, plots, notifyError]);

  useEffect(() => {
    if (latest.current?.order === order) return;
    latest.current = { order, subject };
    void repaint.current?.();
  }, [order, subject]);

  return { shown, busy: shown?.order !== order };
}
