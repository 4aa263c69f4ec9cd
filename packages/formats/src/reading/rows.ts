import { sum } from '@alisio/core';
import { FIRST_VALUE, ROW, type ScannedSheet, STAMP } from '../scan/scanned.ts';
import type { SpoolReader } from '../scan/spool.ts';
import type { Place } from '../source.ts';
import type { Piece } from './tracks.ts';

/** The rows of one series, in the file's order, which tells apart the two rows of a repeated hour. */
export interface Rows {
  /** Packed. */
  readonly stamps: Float64Array;
  /** Whether they are more than dates. */
  readonly hasClock: boolean;
  readonly values: () => Float64Array;
  readonly placeOf: (index: number) => Place;
}

/** A row's place as one number is its sheet times this, plus its line. */
const SHEET = 2 ** 32;

export function countRows({ group }: Piece): number {
  return sum(group.blocks.map(({ rows }) => rows));
}

export function rowsOf(pieces: readonly Piece[], sheets: readonly ScannedSheet[], spool: SpoolReader): Rows {
  const read = (columnOf: (piece: Piece) => number): Float64Array =>
    spool.read(pieces.map((piece) => ({ blocks: piece.group.blocks, column: columnOf(piece) })));
  const places = (): Float64Array => {
    const lines = read(() => ROW);
    let index = 0;
    for (const piece of pieces)
      for (const end = index + countRows(piece); index < end; index++)
        lines[index] += piece.group.sheet * SHEET;
    return lines;
  };
  // Only the groups of one sheet can take turns.
  const keys = new Set(pieces.map(({ group }) => group.sheet)).size < pieces.length ? places() : null;
  const order = keys && Uint32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
  const inOrder = (values: Float64Array): Float64Array =>
    order ? Float64Array.from(order, (index) => values[index]) : values;
  return {
    stamps: inOrder(read(() => STAMP)),
    hasClock: sheets[pieces[0].group.sheet].evidence.hasClock,
    values: () => inOrder(read(({ slot }) => FIRST_VALUE + slot)),
    placeOf(index): Place {
      const key = inOrder(places())[index];
      return { sheet: sheets[Math.floor(key / SHEET)].name, row: key % SHEET };
    },
  };
}
