/** What runs in each thread beside the calling one. It imports little, so that it starts fast and stays small. */
import { Hand, type Workplace } from '../hand';
import { Board } from './board';

/** The one message that a helper gets. */
export interface Assignment {
  readonly workplace: Workplace;
  readonly board: SharedArrayBuffer;
  readonly thread: number;
}

/** Blocks its thread until the ocean is disposed of. */
export function help({ workplace, board, thread }: Assignment): void {
  new Board(board, Hand.open(workplace, thread), thread).serve();
}
