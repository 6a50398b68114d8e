import { type ReactElement, useEffect, useRef, useState } from 'react';
import type { Flow } from '../../plots/figure';
import { Swarm } from './swarm';

/** Every second frame of a common screen. */
const FRAME_MS = 30;
/** A frame that comes late moves the particles no further than this. */
const LONGEST_STEP_MS = 80;

interface ParticlesProps {
  readonly flow: Flow;
  readonly width: number;
  readonly height: number;
}

/** Give it a new key when the map moves, which wipes the trails. */
export function Particles({ flow, width, height }: ParticlesProps): ReactElement {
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
    let last = performance.now();
    let request = requestAnimationFrame(function tick(now) {
      request = requestAnimationFrame(tick);
      if (now - last < FRAME_MS) return;
      swarm.advance(context, Math.min(now - last, LONGEST_STEP_MS) / 1000);
      last = now;
    });
    return () => cancelAnimationFrame(request);
  }, [swarm, density, width, height]);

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
