import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { scratchPath } from '../scratch.ts';

// A file's numbers wait here until all its times are known: in memory up to a budget, and past it on disk.

/** Some rows of one group, column after column: in memory, or at a position of the spool's file. */
export interface Block {
  readonly rows: number;
  readonly at: Float64Array | number;
}

const BUDGET = 2 ** 21;
const FILE = 'spool';
const BYTES = Float64Array.BYTES_PER_ELEMENT;

/** The rows of one group, each of `width` numbers. */
export interface Lane {
  readonly width: number;
  readonly blocks: Block[];
  /** Where each row that is not in a block yet starts in the spool's buffer. */
  pending: number[];
}

export class SpoolWriter {
  /** Rows as they come, whatever their lane. */
  readonly buffer = new Float64Array(BUDGET);
  private readonly turned = new Float64Array(BUDGET);
  private readonly scratch: string;
  private readonly lanes: Lane[] = [];
  private used = 0;
  private written = 0;

  constructor(scratch: string) {
    this.scratch = scratch;
  }

  newLane(width: number): Lane {
    const lane = { width, blocks: [], pending: [] };
    this.lanes.push(lane);
    return lane;
  }

  /** Returns where in `buffer` to write the lane's next row. */
  reserve(lane: Lane): number {
    if (this.used + lane.width > BUDGET) this.flush(true);
    lane.pending.push(this.used);
    return (this.used += lane.width) - lane.width;
  }

  finish(): void {
    this.flush(this.written > 0);
  }

  private flush(toDisk: boolean): void {
    const { buffer, turned } = this;
    let at = 0;
    for (const lane of this.lanes) {
      const { width, pending } = lane;
      if (pending.length === 0) continue;
      const from = at;
      for (let column = 0; column < width; column++)
        for (const start of pending) turned[at++] = buffer[start + column];
      lane.blocks.push({ rows: pending.length, at: toDisk ? this.written + from : turned.slice(from, at) });
      lane.pending = [];
    }
    this.used = 0;
    if (!toDisk) return;
    writeFileSync(scratchPath(this.scratch, FILE), turned.subarray(0, at), {
      flag: this.written > 0 ? 'a' : 'w',
    });
    this.written += at;
  }
}

export class SpoolReader {
  private readonly scratch: string;
  private descriptor?: number;

  constructor(scratch: string) {
    this.scratch = scratch;
  }

  /** One column of some lanes, end to end. */
  read(columns: readonly { blocks: readonly Block[]; column: number }[]): Float64Array {
    const rows = columns.flatMap(({ blocks }) => blocks).reduce((total, block) => total + block.rows, 0);
    const values = new Float64Array(rows);
    let filled = 0;
    for (const { blocks, column } of columns) {
      for (const { rows: length, at } of blocks) {
        if (typeof at === 'number') {
          this.descriptor ??= openSync(scratchPath(this.scratch, FILE), 'r');
          const read = readSync(
            this.descriptor,
            values,
            filled * BYTES,
            length * BYTES,
            (at + column * length) * BYTES,
          );
          if (read < length * BYTES) throw new Error('The spool was cut short.');
        } else {
          values.set(at.subarray(column * length, (column + 1) * length), filled);
        }
        filled += length;
      }
    }
    return values;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}
