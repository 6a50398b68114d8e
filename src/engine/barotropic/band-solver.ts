import { BAND_SOLVER } from '../../generated/wasm';
import { addressOf, type Global, instantiate, memoryOf, moduleOf, scratchMemory } from '../wasm';
import { assembleMatrix } from './matrix';
import { blockAt, type Pattern, patternOf } from './pattern';
import type { BarotropicSolver, BarotropicSystem } from './solver';

/** What assembly/band.ts exports; it explains the layout. */
interface Band extends Record<'runs' | 'rows' | 'lower' | 'upper' | 'diagonal' | 'unknowns', Global> {
  bytesFor(pairs: number, blocks: number, words: number): number;
  layOut(pairs: number, blocks: number): void;
  factorise(): void;
  solve(): void;
}

/** The banded LU factors of the barotropic system, in this thread. */
export class BandSolver implements BarotropicSolver {
  private known?: { readonly layers: Uint8Array; readonly pattern: Pattern };

  private memory?: WebAssembly.Memory;
  private band: Band;

  private constructor(private readonly module: WebAssembly.Module) {
    this.band = instantiate(module, scratchMemory());
  }

  static async create(): Promise<BandSolver> {
    return new BandSolver(await moduleOf(BAND_SOLVER));
  }

  factorise(system: BarotropicSystem): void {
    const pattern = this.patternFor(system);
    const { points, pairs, runs, rows, blocks } = pattern;
    const { buffer } = this.roomFor(this.band.bytesFor(points.length, blocks, runs.length));
    const { band } = this;
    band.layOut(points.length, blocks);
    new Int32Array(buffer, addressOf(band.runs)).set(runs);
    new Int32Array(buffer, addressOf(band.rows)).set(rows);

    const numbers = new Float64Array(buffer);
    const [lower, upper, diagonal] = [band.lower, band.upper, band.diagonal].map((global) => addressOf(global) / 8);
    assembleMatrix(system, (point, component, other, otherComponent, value) => {
      const row = pairs[point];
      const column = pairs[other];
      if (column < row) numbers[lower + 4 * blockAt(pattern, row, column) + 2 * component + otherComponent] += value;
      else if (column > row)
        numbers[upper + 4 * blockAt(pattern, column, row) + 2 * otherComponent + component] += value;
      else numbers[diagonal + 4 * row + 2 * component + otherComponent] += value;
    });
    band.factorise();
  }

  solve(planes: Float64Array): Float64Array {
    if (!this.known || !this.memory) throw new Error('The barotropic matrix has not been factorised.');
    const { points } = this.known.pattern;
    const size = planes.length / 2;
    const unknowns = new Float64Array(this.memory.buffer, addressOf(this.band.unknowns), 2 * points.length);
    for (let pair = 0; pair < points.length; pair++) {
      unknowns[2 * pair] = planes[points[pair]];
      unknowns[2 * pair + 1] = planes[size + points[pair]];
    }
    this.band.solve();
    planes.fill(0);
    for (let pair = 0; pair < points.length; pair++) {
      planes[points[pair]] = unknowns[2 * pair];
      planes[size + points[pair]] = unknowns[2 * pair + 1];
    }
    return planes;
  }

  dispose(): void {
    this.known = undefined;
  }

  private roomFor(bytes: number): WebAssembly.Memory {
    if (!this.memory || this.memory.buffer.byteLength < bytes) {
      this.memory = memoryOf(bytes, 'the matrix of its depth-mean flow');
      this.band = instantiate(this.module, this.memory);
    }
    return this.memory;
  }

  /** Compares coasts by content, since a geometry that comes through a worker's port is a new object each time. */
  private patternFor({ geometry }: BarotropicSystem): Pattern {
    const { layers } = geometry.vector;
    if (this.known?.layers.length !== layers.length || this.known.layers.some((count, n) => !count !== !layers[n])) {
      this.known = { layers, pattern: patternOf(geometry) };
    }
    return this.known.pattern;
  }
}
