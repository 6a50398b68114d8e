import { encode } from 'fast-png';
import { BASELINE, HALO_WIDTH, type ImageMark, type Mark, rounded, type Scene, type TextMark } from './scene';

const FONTS = "Inter, 'Helvetica Neue', Arial, 'DejaVu Sans', sans-serif";

/** Anything that is given as text stays text, and characters that XML forbids are dropped. */
function escaped(content: string): string {
  return content.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function element(name: string, attributes: Record<string, string | number | undefined>, content?: string): string {
  const list = Object.entries(attributes)
    .map(([key, value]) => (value === undefined ? '' : ` ${key}="${escaped(String(value))}"`))
    .join('');
  return content === undefined ? `<${name}${list}/>` : `<${name}${list}>${content}</${name}>`;
}

function textElement(mark: TextMark): string {
  const place = {
    x: rounded(mark.x),
    y: rounded(mark.y + BASELINE * mark.size),
    'font-size': rounded(mark.size),
    'font-weight': mark.bold ? 600 : undefined,
    'text-anchor': mark.anchor,
    transform: mark.angle ? `rotate(${rounded(mark.angle)} ${rounded(mark.x)} ${rounded(mark.y)})` : undefined,
  };
  const halo = mark.halo && {
    stroke: mark.halo,
    'stroke-width': rounded(HALO_WIDTH * mark.size),
    'paint-order': 'stroke',
  };
  return element('text', { ...place, fill: mark.fill, ...halo }, escaped(mark.text));
}

function imageElement({ box, columns, rows, pixels }: ImageMark): string {
  let bytes = '';
  for (const byte of encode({ width: columns, height: rows, data: pixels })) bytes += String.fromCharCode(byte);
  return element('image', {
    ...box,
    preserveAspectRatio: 'none',
    'xlink:href': `data:image/png;base64,${btoa(bytes)}`,
  });
}

/** Names a clip path by its shape, so that figures placed in one page cannot take each other's. */
function clipName(d: string): string {
  let hash = 0;
  for (let n = 0; n < d.length; n++) hash = (Math.imul(hash, 31) + d.charCodeAt(n)) >>> 0;
  return `clip-${hash.toString(36)}`;
}

export function svgOf(scene: Scene, title: string, background: string): string {
  const clips = new Map<string, string>();
  const markElement = (mark: Mark): string => {
    switch (mark.type) {
      case 'path':
        if (!mark.d) return '';
        return element('path', {
          d: mark.d,
          fill: mark.fill ?? 'none',
          stroke: mark.stroke,
          'stroke-width': mark.width,
          'stroke-dasharray': mark.dash?.join(' '),
          opacity: mark.opacity,
        });
      case 'text':
        return textElement(mark);
      case 'image':
        return imageElement(mark);
      case 'group': {
        const id = clipName(mark.clip);
        clips.set(id, element('clipPath', { id }, element('path', { d: mark.clip, 'clip-rule': 'evenodd' })));
        return element('g', { 'clip-path': `url(#${id})` }, mark.marks.map(markElement).join('\n'));
      }
    }
  };
  const { width, height } = scene;
  const body = scene.marks.map(markElement);
  const content = [
    element('title', {}, escaped(title)),
    element('defs', {}, [...clips.values()].join('')),
    element('rect', { width, height, fill: background }),
    ...body,
  ];
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    ...{ width, height, viewBox: `0 0 ${width} ${height}`, role: 'img' },
    ...{ 'font-family': FONTS, 'fill-rule': 'evenodd', 'stroke-linejoin': 'round', 'stroke-linecap': 'round' },
  };
  return `${element('svg', root, `\n${content.filter(Boolean).join('\n')}\n`)}\n`;
}
