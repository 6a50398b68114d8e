/** What a process declares. docs/processes.md has a worked example. */
import type { Geometry } from '../grid/geometry';
import type { Place } from '../grid/grid';
import type { Field } from './field';
import type { Parameter } from './parameter-kinds';

export type Precision = 'single' | 'double';

type Declared<Kind> = Readonly<Record<string, Kind>>;

/** A value for each of some parameters. */
export type ValuesOf<Parameters extends Declared<Parameter>> = {
  readonly [Name in keyof Parameters]: Parameters[Name]['default'];
};

export type Values = ValuesOf<Declared<Parameter>>;

/** What a variable holds, where no plot shows it as it is. */
export interface Quantity extends Pick<Field, 'unit' | 'place' | 'vertical' | 'overLand'> {
  readonly meaning: string;
}

export function quantity(given: Pick<Quantity, 'meaning' | 'unit'> & Partial<Quantity>): Quantity {
  return { place: 'scalar', vertical: 'plane', ...given };
}

/** The buffer under which shaders find each kind of variable. */
export const BUFFER_OF_KIND = {
  /** Part of the state: the next step depends on it. */
  prognostic: 'now',
  /** Made anew by each step, and kept for plots and files. */
  diagnosed: 'now',
  /** Lives for one step. */
  work: 'work',
  /** Follows from the sea floor. */
  fixed: 'sea',
} as const;

export type VariableKind = keyof typeof BUFFER_OF_KIND;

export interface TracerTraits {
  /** Advection holds it to this many of its units for each kelvin of `advectionTolerance`. */
  readonly unitsPerKelvin: number;
  /** Whether the amount, not the concentration, is kept when ice or rain changes the top layer's thickness. */
  readonly diluted?: true;
  /** Whether it is an amount, whose total a conserving edit of the sea floor keeps, or any edit. An age is not. */
  readonly conserved?: true | 'always';
  /** Its concentration is what is stored, and this. */
  readonly storedLess?: number;
}

export interface Traits<Given = Values> {
  /** It is there only while this holds. */
  readonly when?: (parameters: Given) => boolean;
  /** It is there only while a stage `uses` it, or its average is asked for. Those that give one name come together. */
  readonly onDemand?: true | string;
  /** Whether engines keep its mean over each year. */
  readonly averaged?: true;
  /** Whether there is one for each tracer. In a state it is then called like `ageGuess`. */
  readonly perTracer?: true;
  /** The names of its numbers, if it has several in each cell. Such a record is for work in wet cells only. */
  readonly members?: readonly string[];
  /**
   * For a `work` volume: each step writes every wet cell that it then reads, and only kernels and solvers touch it.
   * Others may then use its room before and after.
   */
  readonly fleeting?: true;
  /** What it holds when an ocean is loaded, in place of zeros. */
  readonly initial?: (geometry: Geometry) => ArrayLike<number>;
  /** On a new sea floor, new cells hold 0 unless they are filled from their neighbours, or the whole is dropped. */
  readonly onNewFloor?: 'filled' | 'dropped';
  readonly tracer?: TracerTraits;
  /** LSG restart files hold this tracer too, under its field's code, and one that does switches it on by these settings. */
  readonly inRestarts?: Values;
}

/** Dry cells hold 0, unless it lies over land too. */
export interface Variable<Given = Values> extends Traits<Given> {
  readonly kind: VariableKind;
  /** A field puts it into menus, plots and NetCDF files. */
  readonly quantity: Field | Quantity;
}

/** The traits of a quantity that the flow carries and convection mixes. */
export function tracer(traits: TracerTraits): Pick<Variable, 'averaged' | 'onNewFloor'> & {
  kind: 'prognostic';
  tracer: TracerTraits;
} {
  return { kind: 'prognostic', averaged: true, onNewFloor: 'filled', tracer: traits };
}

/** The tracers that every ocean has, and that come first. */
export const FIRST_TRACERS: readonly string[] = ['temperature', 'salinityAnomaly'];

/** The name of a tracer's index in the shaders. */
export function constantNameOf(tracerName: string): string {
  return tracerName.replace(/[A-Z]/g, '_$&').toUpperCase();
}

/** An object becomes a struct, whose type has the name under `struct`, if it gives one. */
export type Coefficient = number | boolean | readonly Coefficient[] | object;

export interface Context<Given = Values> {
  readonly geometry: Geometry;
  readonly parameters: Given;
  readonly tracers: readonly TracerTraits[];
}

export interface StageTraits<Given = Values> {
  /** A kernel of the same name runs on each wet column at these points. The engine has a few stages of its own. */
  readonly runs: Place | 'engine';
  readonly when?: (parameters: Given) => boolean;
  /** Variables on demand that it needs while it runs. */
  readonly uses?: readonly string[];
  /** It runs only while this variable on demand is there. */
  readonly makes?: string;
}

export interface Process {
  readonly parameters: Declared<Parameter>;
  readonly variables: Declared<Variable>;
  /** Numbers and tables that shaders find beside the parameters, worked out in Float64 whenever those change. */
  readonly coefficients: Declared<(context: Context) => Coefficient>;
}

export interface Stage<Own extends Process = Process> extends StageTraits {
  readonly name: string;
  readonly process: Own;
}

type Nothing = Record<never, never>;

/** A variable, as far as the types of the registries depend on it. */
type Typed<Given extends Variable<never>> = Variable &
  Pick<Given, 'kind' | 'quantity'> &
  Omit<Given, keyof Variable> &
  (Given extends { tracer: TracerTraits } ? { tracer: TracerTraits } : unknown) &
  (Given extends { perTracer: true } ? { perTracer: true } : unknown);

/** Gives the process's stages by name, for the step, and its parameters, for other processes to read. */
export function declare<
  const Parameters extends Declared<Parameter> = Nothing,
  const Read extends Declared<Parameter> = Nothing,
  const Variables extends Declared<Variable<ValuesOf<Parameters & Read>>> = Nothing,
  const StageName extends string = never,
>(declaration: {
  readonly parameters?: Parameters;
  /** Other processes' parameters that this declaration looks at. */
  readonly reads?: Read;
  readonly variables?: Variables & Declared<Variable<ValuesOf<Parameters & Read>>>;
  readonly coefficients?: Declared<(context: Context<ValuesOf<Parameters & Read>>) => Coefficient>;
  readonly stages: Readonly<Record<StageName, StageTraits<ValuesOf<Parameters & Read>>>>;
}): { readonly parameters: Parameters } & Record<
  StageName,
  Stage<
    Pick<Process, 'coefficients'> & {
      parameters: Parameters;
      variables: { [Name in keyof Variables]: Typed<Variables[Name]> };
    }
  >
> {
  const { parameters = {}, variables = {}, coefficients = {} } = declaration;
  const process = { parameters, variables, coefficients };
  const stages = Object.entries<object>(declaration.stages).map(([name, traits]) => [
    name,
    { ...traits, name, process },
  ]);
  return { parameters, ...Object.fromEntries(stages) };
}

/** A step, and all that its processes declare. */
export interface Physics extends Process {
  readonly step: readonly Stage[];
}

export function physicsOf(step: readonly Stage[]): Physics {
  const processes = [...new Set(step.map(({ process }) => process))];
  const merged = <Part extends keyof Process>(part: Part, taken: object = {}): Process[Part] => {
    const all: Record<string, unknown> = {};
    for (const [name, declared] of processes.flatMap((process) => Object.entries(process[part]))) {
      if (name in all || name in taken) throw new Error(`Two processes declare ${name}.`);
      all[name] = declared;
    }
    return all as Process[Part];
  };
  const [parameters, variables] = [merged('parameters'), merged('variables')];
  for (const { name, uses = [], makes } of step) {
    const unknown = [...uses, ...(makes ? [makes] : [])].find((variable) => !variables[variable]?.onDemand);
    if (unknown) throw new Error(`The stage ${name} names ${unknown}, which is no variable on demand.`);
  }
  return { step, parameters, variables, coefficients: merged('coefficients', parameters) };
}
