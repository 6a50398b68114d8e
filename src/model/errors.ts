/** Something that the user gave us is wrong. The message names the source, the place and the cause. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /**
   * @param source a file's name, or what else the input was ("--set", "the link")
   * @param place where in it ("line 12", "record 3"), if that is known
   */
  constructor(
    readonly source: string,
    readonly reason: string,
    readonly place?: string,
  ) {
    super(`${source}${place ? `, ${place}` : ''}: ${reason}`);
  }
}

/** Why a run stopped, as plain data that can cross a worker boundary or be printed as JSON. */
export interface Breakdown {
  readonly kind: 'non-finite' | 'dry' | 'salinity' | 'no-convergence';
  /** The step that could not be completed, counting from 1. */
  readonly step: number;
  readonly date: string;
  readonly longitude: number;
  readonly latitude: number;
  /** Counting from 1. */
  readonly level: number;
  readonly what: string;
  readonly likelyCause: string;
}

/** The ocean has left the states that the model can represent. The engine needs a good state loaded before it goes on. */
export class BreakdownError extends Error {
  override readonly name = 'BreakdownError';

  constructor(readonly breakdown: Breakdown) {
    const { what, latitude, longitude, level, date, likelyCause } = breakdown;
    const where = `${Math.abs(latitude).toFixed(1)}°${latitude < 0 ? 'S' : 'N'} ${longitude.toFixed(1)}°E, level ${level}`;
    super(`${what} at ${where}, on ${date}. ${likelyCause}`);
  }
}
