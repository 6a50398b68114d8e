import { FREE_SURFACE } from '../../generated/wasm';
import type { Geometry } from '../../grid/geometry';
import { neighboursOf } from '../../grid/neighbours';
import type { Arrays } from '../../model/state';
import { GRAVITY } from '../../physics/constants';
import { rowMetrics } from '../../physics/processes/sea';
import type { StepReport } from '../report';
import { instantiate, memoryOf, moduleOf } from '../wasm';

type FreeSurfaceName = 'barotropicU' | 'barotropicV' | 'seaLevel';

/** What assembly/surface.ts exports. */
type Loops = Record<'addWater' | 'addInertiaAndSlope' | 'moveSurface', (...numbers: number[]) => void>;

type Range = readonly [first: number, end: number];

/** Room for the planes, the two lists of points and the tables by row. */
const BYTES_PER_POINT = 128;
/** The compiler takes it that nothing lies below. */
const FIRST_ADDRESS = 1024;

/**
 * Sea level and the depth-mean flow, for both engines. They stay in Float64 because the gradient of the one and the
 * divergence of the other are small differences of large terms. The loops are in WebAssembly, as no other thread can
 * work while they run.
 */
export class FreeSurface {
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly seaLevel: Float64Array;
  /** The last step's change of sea level by the flow, w₀·Δt. */
  readonly rise: Float64Array;
  /** u and v as one, and two planes for what is handed in. */
  private readonly flow: Float64Array;
  private readonly given: Float64Array;
  private readonly depth: Float64Array;
  private readonly zonal: Float64Array;
  private readonly faces: Float64Array;
  private readonly scalars: Range;
  private readonly vectors: Range;
  /** The right side, in memory that can be sent to a worker. */
  private planes: Float64Array;

  static async create(geometry: Geometry, timeStep: number, arrays: Arrays<FreeSurfaceName>): Promise<FreeSurface> {
    const memory = memoryOf(FIRST_ADDRESS + BYTES_PER_POINT * geometry.grid.size, 'its sea level');
    return new FreeSurface(
      instantiate<Loops>(await moduleOf(FREE_SURFACE), memory),
      memory,
      geometry,
      timeStep,
      arrays,
    );
  }

  private constructor(
    private readonly loops: Loops,
    { buffer }: WebAssembly.Memory,
    private readonly geometry: Geometry,
    private readonly timeStep: number,
    arrays: Arrays<FreeSurfaceName>,
  ) {
    const { grid, scalar, vector } = geometry;
    const { size, ni, dx } = grid;
    let free = FIRST_ADDRESS;
    const place = (values: ArrayLike<number>): Float64Array => {
      const array = new Float64Array(buffer, free, values.length);
      array.set(values);
      free += array.byteLength;
      return array;
    };
    const onWater = (plane: Float64Array | undefined, { depth }: Geometry['scalar']): Float64Array =>
      place(depth.map((metres, n) => (metres && plane ? plane[n] : 0)));
    this.u = onWater(arrays.barotropicU, vector);
    this.v = onWater(arrays.barotropicV, vector);
    this.flow = new Float64Array(buffer, this.u.byteOffset, 2 * size);
    this.seaLevel = onWater(arrays.seaLevel, scalar);
    this.planes = new Float64Array(2 * size);
    this.given = place(this.planes);
    this.rise = place(new Float64Array(size));
    this.depth = place(vector.depth);
    this.zonal = place(dx.map((metres) => GRAVITY / metres));
    const metrics = Array.from(dx, (_, j) => rowMetrics(grid, j));
    this.faces = place(metrics.flatMap(({ perDx, northFace, southFace }) => [perDx, northFace, southFace]));

    const list = ({ layers }: Geometry['scalar'], around: readonly Int32Array[]): Range => {
      const [first, offsets] = [free, new Int32Array(buffer, free)];
      let word = 0;
      for (let n = 0; n < size; n++) {
        if (!layers[n]) continue;
        offsets[word++] = 8 * n;
        for (const to of around) offsets[word++] = 8 * to[n];
        offsets[word++] = 8 * Math.floor(n / ni);
      }
      return [first, (free += 4 * word)];
    };
    const { scalarsOfVector: scalars, vectorsOfScalar: vectors } = neighboursOf(grid);
    this.scalars = list(scalar, [vectors.west, vectors.north, vectors.south]);
    this.vectors = list(vector, [scalars.east, scalars.north, scalars.south]);
  }

  /** Its part of the state. Each step changes these in place. */
  get held(): Record<FreeSurfaceName, Float64Array> {
    return { barotropicU: this.u, barotropicV: this.v, seaLevel: this.seaLevel };
  }

  addWater(flux: Float64Array): void {
    this.given.set(flux);
    this.loops.addWater(...this.scalars, this.seaLevel.byteOffset, this.given.byteOffset, this.timeStep);
  }

  /** ū_old/Δt + force − g·grad ζ, as the solver takes it. */
  rightHandSide({ forceX, forceY }: Pick<StepReport, 'forceX' | 'forceY'>): Float64Array {
    const { given, flow, u, seaLevel, zonal } = this;
    given.set(forceX);
    given.set(forceY, u.length);
    this.loops.addInertiaAndSlope(
      ...this.vectors,
      given.byteOffset,
      flow.byteOffset,
      u.byteLength,
      seaLevel.byteOffset,
      zonal.byteOffset,
      GRAVITY / this.geometry.grid.dy,
      1 / this.timeStep,
    );
    this.planes.set(given);
    return this.planes;
  }

  /** Takes the solver's ū and v̄, and moves sea level by −Δt·div(Hū). */
  accept(solution: Float64Array): void {
    this.planes = solution;
    this.flow.set(solution);
    const addresses = [this.seaLevel, this.rise, this.u, this.v, this.depth, this.faces].map((each) => each.byteOffset);
    this.loops.moveSurface(...this.scalars, ...addresses, this.timeStep);
  }
}
