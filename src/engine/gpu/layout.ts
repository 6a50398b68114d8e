/** Describes a buffer once, and gives from that its WGSL type, the place of each name in it, and its contents. */

/** A type in a storage buffer. */
export interface Layout {
  readonly wgsl: string;
  /** In floats. */
  readonly size: number;
  readonly alignment: number;
  readonly element?: Layout;
  readonly members?: Readonly<Record<string, Placed>>;
}

export interface Placed {
  /** In floats. */
  readonly offset: number;
  readonly layout: Layout;
}

export const FLOAT: Layout = { wgsl: 'f32', size: 1, alignment: 1 };
export const FOUR_FLOATS: Layout = { wgsl: 'vec4f', size: 4, alignment: 4 };
export const FLOAT_BYTES = 4;

export function arrayOf(element: Layout, count: number): Layout {
  return {
    wgsl: `array<${element.wgsl}, ${count}>`,
    size: element.size * count,
    alignment: element.alignment,
    element,
  };
}

export function structOf(name: string, layouts: Readonly<Record<string, Layout>>): Layout {
  const members: Record<string, Placed> = {};
  let size = 0;
  for (const [member, layout] of Object.entries(layouts)) {
    members[member] = { offset: roundUp(size, layout.alignment), layout };
    size = members[member].offset + layout.size;
  }
  const alignment = Math.max(...Object.values(layouts).map((layout) => layout.alignment));
  return { wgsl: name, size: roundUp(size, alignment), alignment, members };
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** Members of one layout, for `structOf`. */
export function each(names: readonly string[], layout: Layout): Record<string, Layout> {
  return Object.fromEntries(names.map((name) => [name, layout]));
}

/** The WGSL declarations of all structs in these layouts. */
export function declare(layouts: readonly Layout[]): string {
  const declarations = new Map<string, string>();
  const visit = ({ wgsl, element, members }: Layout): void => {
    if (element) visit(element);
    if (!members) return;
    const entries = Object.entries(members);
    for (const [, { layout }] of entries) visit(layout);
    declarations.set(wgsl, `struct ${wgsl} { ${entries.map(([name, { layout }]) => `${name}: ${layout.wgsl}`)} }`);
  };
  layouts.forEach(visit);
  return [...declarations.values()].join('\n');
}

/** Follows member names and array indices into a layout. */
export function locate(layout: Layout, ...path: readonly (string | number)[]): Placed {
  let placed: Placed = { offset: 0, layout };
  for (const key of path) {
    const { element, members, wgsl } = placed.layout;
    const inner = typeof key === 'string' ? members?.[key] : element && { offset: key * element.size, layout: element };
    if (!inner) throw new RangeError(`${wgsl} has no ${key}.`);
    placed = { offset: placed.offset + inner.offset, layout: inner.layout };
  }
  return placed;
}

/** Writes contents by name; a typed array fills nested arrays. Names that the layout lacks are ignored. */
export function pack(layout: Layout, contents: unknown, into: Float32Array, at = 0): void {
  const { element, members, wgsl } = layout;
  if (layout === FLOAT && (typeof contents === 'number' || typeof contents === 'boolean')) {
    into[at] = Number(contents);
  } else if ((contents instanceof Float64Array || contents instanceof Uint8Array) && contents.length === layout.size) {
    into.set(contents, at);
  } else if (element && Array.isArray(contents) && contents.length * element.size === layout.size) {
    contents.forEach((item, index) => pack(element, item, into, at + index * element.size));
  } else if (members && contents instanceof Object) {
    for (const [name, member] of Object.entries(members)) {
      if (!(name in contents)) throw new RangeError(`${wgsl} needs a value for ${name}.`);
      pack(member.layout, Reflect.get(contents, name), into, at + member.offset);
    }
  } else {
    throw new RangeError(`The value given does not fit ${wgsl}.`);
  }
}
