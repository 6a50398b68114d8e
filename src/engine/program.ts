import type { Physics, Precision } from '../physics/declaration';
import type { Template } from './cpu/link';

/** The variables that a kernel touches, as the translator found them. All tracers count as one, `tracers`. */
export interface KernelUse {
  readonly touches: readonly string[];
  /** Those that it touches without asking whether they are there. */
  readonly needs: readonly string[];
  readonly writes: readonly string[];
  /** Those that it reads in other columns. */
  readonly reaches: readonly string[];
}

/** A physics with its kernels, as the build made them for both engines. */
export interface Program {
  readonly physics: Physics;
  readonly wgsl: string;
  readonly templates: Readonly<Record<Precision, Template>>;
  readonly uses: Readonly<Record<string, KernelUse>>;
}
