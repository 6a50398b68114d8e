import { RADIANS } from '../../grid/grid';
import { BASELINE, HALO_WIDTH, type ImageMark, type Mark, type PathMark, type Scene, type TextMark } from './scene';

type Context = OffscreenCanvasRenderingContext2D;

export const CANVAS_FONT = 'Inter Variable';

/** Coasts and graticules keep their marks from frame to frame, and so are parsed once. */
const parsed = new WeakMap<PathMark, Path2D>();

function paintPath(context: Context, mark: PathMark): void {
  let shape = parsed.get(mark);
  if (!shape) parsed.set(mark, (shape = new Path2D(mark.d)));
  context.globalAlpha = mark.opacity ?? 1;
  if (mark.fill) {
    context.fillStyle = mark.fill;
    context.fill(shape, 'evenodd');
  }
  if (mark.stroke) {
    context.strokeStyle = mark.stroke;
    context.lineWidth = mark.width ?? 1;
    context.setLineDash(mark.dash ?? []);
    context.stroke(shape);
  }
}

function paintText(context: Context, mark: TextMark): void {
  context.translate(mark.x, mark.y);
  context.rotate((mark.angle ?? 0) * RADIANS);
  context.font = `${mark.bold ? 600 : 400} ${mark.size}px '${CANVAS_FONT}', system-ui, sans-serif`;
  context.textAlign = mark.anchor === 'middle' ? 'center' : (mark.anchor ?? 'start');
  if (mark.halo) {
    context.strokeStyle = mark.halo;
    context.lineWidth = HALO_WIDTH * mark.size;
    context.strokeText(mark.text, 0, BASELINE * mark.size);
  }
  context.fillStyle = mark.fill;
  context.fillText(mark.text, 0, BASELINE * mark.size);
}

function paintImage(context: Context, { box, columns, rows, pixels }: ImageMark): void {
  const source = new OffscreenCanvas(columns, rows);
  source.getContext('2d', { willReadFrequently: true })?.putImageData(new ImageData(pixels, columns, rows), 0, 0);
  context.drawImage(source, box.x, box.y, box.width, box.height);
}

function paintMark(context: Context, mark: Mark): void {
  context.save();
  if (mark.type === 'path') paintPath(context, mark);
  else if (mark.type === 'text') paintText(context, mark);
  else if (mark.type === 'image') paintImage(context, mark);
  else {
    context.clip(new Path2D(mark.clip), 'evenodd');
    for (const member of mark.marks) paintMark(context, member);
  }
  context.restore();
}

/** @param density device pixels for each CSS pixel */
export function canvasOf(scene: Scene, density: number, background?: string): OffscreenCanvas {
  const canvas = new OffscreenCanvas(Math.round(scene.width * density), Math.round(scene.height * density));
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw on a canvas in a worker.');
  if (background) {
    context.fillStyle = background;
    context.fillRect(0, 0, canvas.width, canvas.height);
  }
  context.scale(density, density);
  context.lineJoin = context.lineCap = 'round';
  for (const mark of scene.marks) paintMark(context, mark);
  return canvas;
}
