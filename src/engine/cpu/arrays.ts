import type { Geometry } from '../../grid/geometry';
import type { Global } from '../wasm';
import type { Kernels } from './kernels';

/** A plane or a volume in the kernels' memory. */
export class KernelArray {
  readonly address: number;
  readonly bytes: number;
  private readonly length: number;
  private shown?: Float64Array;

  /** @param levels 1 for a plane */
  constructor(
    private readonly kernels: Kernels,
    { grid }: Geometry,
    readonly levels: number,
  ) {
    this.address = levels > 1 ? kernels.newVolume() : kernels.newPlane();
    this.bytes = levels * grid.nj * kernels.line.value;
    this.length = levels * grid.size;
  }

  /** Tells the kernels that this is their array of that name, if they have one. */
  bind(name: string): this {
    const global = (this.kernels as unknown as Partial<Record<string, Global>>)[name];
    if (global) global.value = this.address;
    return this;
  }

  write(values: ArrayLike<number> | undefined): this {
    if (values) {
      this.staging().set(values);
      this.kernels.copyIn(this.address, this.levels);
    }
    return this;
  }

  /** Writes values that neither side ever changes in place, unless they are here already. */
  show(values: Float64Array): void {
    if (values !== this.shown) this.write(values);
    this.shown = values;
  }

  read(into: Float64Array = new Float64Array(this.length)): Float64Array {
    this.kernels.copyOut(this.address, this.levels);
    into.set(this.staging());
    return into;
  }

  private staging(): Float64Array {
    return new Float64Array(this.kernels.memory.buffer, this.kernels.staging.value, this.length);
  }
}
