/** Particles that drift with a flow and leave fading trails. */
import { nodeAt } from '../../plots/draw/mesh';
import type { Flow } from '../../plots/figure';

/** Square pixels of sea for each particle, and the most particles. */
const ROOM = 130;
const MOST = 4000;
/** Seconds. */
const LIFE = 3.2;
const TRAIL = 0.42;
const INKS = ['#ffffffc4', '#1b2a3ab0'] as const;

export class Swarm {
  private readonly x = new Float32Array(MOST);
  private readonly y = new Float32Array(MOST);
  private readonly life = new Float32Array(MOST);
  private count = 0;
  private sea: number[] = [];
  private flow?: Flow;

  setFlow(flow: Flow): void {
    this.flow = flow;
    this.sea = [];
    for (let node = 0; node < flow.light.length; node++)
      if (!Number.isNaN(flow.velocity[2 * node])) this.sea.push(node);
    this.count = Math.min(Math.round((this.sea.length * flow.mesh.step ** 2) / ROOM), MOST);
  }

  advance(context: CanvasRenderingContext2D, seconds: number): void {
    if (!this.flow) return;
    const { mesh, velocity, light } = this.flow;
    const { x, y, life, sea } = this;
    const strokes = INKS.map(() => new Path2D());
    for (let n = 0; n < this.count; n++) {
      const node = nodeAt(mesh, x[n], y[n]);
      // The velocity half a step ahead keeps a particle on a curved path.
      const ahead = nodeAt(
        mesh,
        x[n] + (seconds / 2) * velocity[2 * node],
        y[n] + (seconds / 2) * velocity[2 * node + 1],
      );
      life[n] -= seconds;
      if (life[n] <= 0 || ahead < 0 || Number.isNaN(velocity[2 * ahead])) {
        const birthplace = sea[Math.floor(Math.random() * sea.length)];
        x[n] = mesh.x + ((birthplace % mesh.columns) + Math.random() - 0.5) * mesh.step;
        y[n] = mesh.y + (Math.floor(birthplace / mesh.columns) + Math.random() - 0.5) * mesh.step;
        life[n] = LIFE * (0.3 + Math.random());
        continue;
      }
      const stroke = strokes[light[node]];
      stroke.moveTo(x[n], y[n]);
      stroke.lineTo((x[n] += seconds * velocity[2 * ahead]), (y[n] += seconds * velocity[2 * ahead + 1]));
    }
    context.globalCompositeOperation = 'destination-in';
    context.fillStyle = `rgb(0 0 0 / ${Math.exp(-seconds / TRAIL)})`;
    context.fillRect(mesh.x, mesh.y, mesh.columns * mesh.step, mesh.rows * mesh.step);
    context.globalCompositeOperation = 'source-over';
    strokes.forEach((stroke, ink) => {
      context.strokeStyle = INKS[ink];
      context.stroke(stroke);
    });
  }
}
