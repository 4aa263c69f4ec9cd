/** The cells that a task shares with its watcher. */
export const CELLS = { permille: 0, stopped: 1 } as const;

export interface WatchOrder {
  readonly taskId: string;
  readonly attempts: number;
  readonly cells: Int32Array;
}
