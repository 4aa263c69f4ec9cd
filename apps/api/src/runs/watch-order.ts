/** The cells that a task shares with its watcher. */
export const CELLS = { permille: 0, stopped: 1 } as const;

export interface TaskLimits {
  readonly seconds: number;
  readonly megabytes: number;
}

/** Null once the task is over. */
export type WatchOrder = {
  readonly taskId: string;
  readonly runId: string;
  readonly attempts: number;
  readonly cells: Int32Array;
} | null;
