import { type ReactElement, useEffect, useRef, useState } from 'react';
import type { Flow } from '../../plots/figure';
import { useApp } from '../screen/app';
import { drawingPace } from '../state/pace';
import { Swarm } from './swarm';

/** Between pictures. At full pace that leaves every second frame of a common screen. */
const REST_MS = 22;
/** A frame that comes late moves the particles no further than this. */
const LONGEST_STEP_MS = 120;

interface ParticlesProps {
  readonly flow: Flow;
  readonly width: number;
  readonly height: number;
}

/** Give it a new key when the map moves, which wipes the trails. */
export function Particles({ flow, width, height }: ParticlesProps): ReactElement {
  const { get } = useApp();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [swarm] = useState(() => new Swarm());
  const density = Math.min(devicePixelRatio, 1.5);

  useEffect(() => swarm.setFlow(flow), [swarm, flow]);

  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return undefined;
    context.setTransform(density, 0, 0, density, 0, 0);
    // A line of one device pixel is several times cheaper to draw than any wider one.
    context.lineWidth = density > 1 ? 1.1 : 1;
    let [last, request, timer] = [performance.now(), 0, 0];
    // A page that asks for every frame of the screen is woken for each, even to draw nothing.
    const wait = (): void => {
      timer = window.setTimeout(() => (request = requestAnimationFrame(tick)), REST_MS / drawingPace(get()));
    };
    function tick(now: number): void {
      if (context && !document.hidden)
        swarm.advance(context, Math.min(Math.max(now - last, 0), LONGEST_STEP_MS) / 1000);
      last = now;
      wait();
    }
    wait();
    return () => {
      clearTimeout(timer);
      cancelAnimationFrame(request);
    };
  }, [swarm, get, density, width, height]);

  return (
    <canvas
      ref={canvas}
      className="plot-layer particles"
      aria-hidden
      width={Math.round(width * density)}
      height={Math.round(height * density)}
      style={{ width, height }}
    />
  );
}
