import type { CreateEngine } from '../../experiments/integration';
import type { Run } from '../../experiments/run';
import { BreakdownError, InputError } from '../../model/errors';

/** Deals with a step that has failed. A run whose engine failed goes on with a new one, but not twice from the same step. */
export class Mender {
  private failedAt?: number;

  constructor(
    private readonly createEngine: CreateEngine,
    private readonly tell: (fault: string) => void,
  ) {}

  /** Resolves to whether the run can go on. A breakdown is not told here, as the run's status has it. */
  async mend(run: Run, error: unknown): Promise<boolean> {
    if (error instanceof BreakdownError) return false;
    const { message } = error as Error;
    const again = this.failedAt === run.step;
    this.failedAt = run.step;
    if (error instanceof InputError) {
      this.tell(message);
      return false;
    }
    const mended = await run.moveTo(this.createEngine).then(
      () => !again,
      () => false,
    );
    this.tell(
      `The engine failed (${message}). ${mended ? 'The run goes on with a new one.' : 'Reload to go on from the last backup.'}`,
    );
    return mended;
  }
}
