import type { Workspace } from '@alisio/neural';
import { groupBy, range } from './statistics.ts';

/** A design whose rows each have the same few entries that are not zero, in ascending columns. */
export interface SparseDesign {
  readonly width: number;
  /** They come in groups of four that are side by side, as a cubic spline's bases do. */
  readonly perRow: number;
  /** Both [row][entry]. */
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** Xβ */
export function applySparse(
  { perRow, columns, values }: SparseDesign,
  coefficients: readonly number[],
): Float64Array {
  const fitted = new Float64Array(values.length / perRow);
  for (let row = 0, at = 0; row < fitted.length; row++)
    for (const end = at + perRow; at < end; at++) fitted[row] += values[at] * coefficients[columns[at]];
  return fitted;
}

const DOUBLE = 8;

const GROUP = 4;

interface Block {
  /** In bytes, within any vector over the rows. */
  readonly offset: number;
  readonly rows: number;
  readonly columns: Int32Array;
}

/** A design in the kernels' memory. Rows with the same columns stand together, so that each block is dense. */
export class BlockedDesign {
  /** The design's rows in their order here. −1 is a row of zeros, which makes a block even and changes nothing. */
  readonly order: Int32Array;
  /** The bytes of a vector over those rows. */
  readonly span: number;
  private readonly design: SparseDesign;
  private readonly space: Workspace;
  private readonly blocks: readonly Block[];
  private readonly entries: number;
  private readonly scratch: number;

  constructor(design: SparseDesign, space: Workspace) {
    const { perRow, columns } = design;
    const columnsOf = (row: number): Int32Array => columns.subarray(row * perRow, (row + 1) * perRow);

    const keyOf = (row: number): number => {
      let key = 0;
      for (let at = row * perRow; at < (row + 1) * perRow; at += GROUP)
        key = key * design.width + columns[at];
      return key;
    };
    const groups = [...groupBy(range(columns.length / perRow), keyOf).values()];
    const order: number[] = [];
    this.blocks = groups.map((own) => {
      const offset = DOUBLE * order.length;
      for (const row of own) order.push(row);
      if (own.length % 2 === 1) order.push(-1);
      return { offset, rows: own.length + (own.length % 2), columns: columnsOf(own[0]) };
    });
    this.design = design;
    this.space = space;
    this.order = Int32Array.from(order);
    this.span = DOUBLE * order.length;
    this.entries = space.reserve(2 * perRow * order.length);
    this.scratch = space.reserve(2 * GROUP);
  }

  /** Once the workspace holds the memory, and has cleared it. */
  load(): void {
    const {
      order,
      design: { perRow, values },
    } = this;
    const stored = this.space.doubles(this.entries, perRow * order.length);
    for (let index = 0; index < order.length; index++)
      for (let entry = 0; order[index] >= 0 && entry < perRow; entry++)
        stored[entry * order.length + index] = values[order[index] * perRow + entry];
  }

  /** XᵀWX, of which the upper triangle is whole. */
  products(weights: number): Float64Array {
    const { width, perRow } = this.design;
    const products = new Float64Array(width * width);
    const sums = this.space.doubles(this.scratch, GROUP);
    const { fourDots } = this.space.kernels;
    for (const { offset, rows, columns } of this.blocks)
      for (let left = 0; left < perRow; left++)
        for (let first = left - (left % GROUP); first < perRow; first += GROUP) {
          fourDots(
            rows,
            this.entry(first) + offset,
            this.span,
            this.entry(left) + offset,
            weights + offset,
            this.scratch,
          );
          for (let right = Math.max(first, left); right < first + GROUP; right++)
            products[columns[left] * width + columns[right]] += sums[right - first];
        }
    return products;
  }

  /** Xᵀv */
  project(vector: number): Float64Array {
    const projected = new Float64Array(this.design.width);
    const sums = this.space.doubles(this.scratch, GROUP);
    const { fourDots } = this.space.kernels;
    for (const { offset, rows, columns } of this.blocks)
      for (let first = 0; first < columns.length; first += GROUP) {
        fourDots(rows, this.entry(first) + offset, this.span, vector + offset, 0, this.scratch);
        for (let index = 0; index < GROUP; index++) projected[columns[first + index]] += sums[index];
      }
    return projected;
  }

  /** Writes Xβ. */
  apply(coefficients: Float64Array, fitted: number): void {
    const factors = this.space.doubles(this.scratch, GROUP);
    const { addFour } = this.space.kernels;
    this.space.doubles(fitted, this.order.length).fill(0);
    for (const { offset, rows, columns } of this.blocks)
      for (let first = 0; first < columns.length; first += GROUP) {
        for (let index = 0; index < GROUP; index++) factors[index] = coefficients[columns[first + index]];
        addFour(rows, this.entry(first) + offset, this.span, this.scratch, fitted + offset);
      }
  }

  private entry(index: number): number {
    return this.entries + index * this.span;
  }
}
