import { quickDraws, type Random } from '../numeric/random.ts';
import { clamp } from '../numeric/statistics.ts';
import { type Binned, partition, type Split } from './binned.ts';
import { type Grove, GroveWriter, MAX_CONTENT, open } from './grove.ts';

// A quantile regression forest (Meinshausen, 2006) of extremely randomised trees (Geurts, Ernst and Wehenkel, 2006).

export interface ForestSettings {
  readonly trees: number;
  /** The share of the columns that each split tries. */
  readonly columnShare: number;
  /** The share of the rows that each tree learns from. */
  readonly rowShare: number;
  readonly leastLeaf: number;
}

/** A leaf holds its targets as bytes: so many steps from 0 to 1. */
const STEPS = 255;

/** Targets run from 0 to 1. */
export function growForest(
  inputs: Binned,
  targets: Float32Array,
  allRows: Int32Array,
  { trees, columnShare, rowShare, leastLeaf }: ForestSettings,
  random: Random,
  onProgress: (share: number) => void = () => undefined,
): Grove {
  const { bins, width, rows: stride } = inputs;
  const steps = Uint8Array.from(targets, (target) => Math.round(STEPS * clamp(target, 0, 1)));
  const tries = Math.max(1, Math.round(columnShare * width));
  const columns = Int32Array.from({ length: width }, (_, column) => column);
  const rows = allRows.slice();
  const draw = quickDraws(random);
  const writer = new GroveWriter();
  const content = new Uint8Array(MAX_CONTENT);
  const gathered = new Int32Array(rows.length);

  function bestSplit(from: number, to: number): Split | null {
    const count = to - from;
    let total = 0;
    let differs = 0;
    for (let at = from; at < to; at++) {
      total += gathered[at] = steps[rows[at]];
      differs |= gathered[at] ^ gathered[from];
    }
    let best = 0;
    let column = -1;
    let threshold = 0;
    for (let tried = 0; differs !== 0 && tried < width && (tried < tries || column < 0); tried++) {
      const other = tried + draw(width - tried);
      const candidate = columns[other];
      columns[other] = columns[tried];
      columns[tried] = candidate;
      const offset = candidate * stride;
      // Between two of its rows, which spares a pass to find the column's range.
      const above = (bins[offset + rows[from + draw(count)]] + bins[offset + rows[from + draw(count)]] + 2) >> 1;
      let left = 0;
      let leftTotal = 0;
      for (let at = from; at < to; at++) {
        const mask = (bins[offset + rows[at]] - above) >> 31;
        left = (left - mask) | 0;
        leftTotal = (leftTotal + (gathered[at] & mask)) | 0;
      }
      if (left < leastLeaf || count - left < leastLeaf) continue;
      const gain = (leftTotal * leftTotal) / left + ((total - leftTotal) * (total - leftTotal)) / (count - left);
      if (gain <= best) continue;
      best = gain;
      column = candidate;
      threshold = above - 1;
    }
    return column < 0 ? null : { column, threshold };
  }

  function grow(from: number, to: number): void {
    const split = to - from >= 2 * leastLeaf ? bestSplit(from, to) : null;
    if (!split) {
      const count = Math.min(to - from, MAX_CONTENT);
      for (let index = 0; index < count; index++) content[index] = steps[rows[from + index]];
      return writer.leaf(content, count);
    }
    const middle = partition(inputs, split, rows, from, to);
    writer.split(split);
    grow(from, middle);
    grow(middle, to);
  }

  const size = Math.ceil(rowShare * rows.length);
  for (let tree = 0; tree < trees; tree++) {
    onProgress(tree / trees);
    if (size < rows.length) random.shuffle(rows);
    grow(0, size);
  }
  return writer.finish();
}

/** [row][level], from the targets in the leaves that a row falls in. Each leaf has the same weight. */
export function forestQuantiles(
  groves: readonly Grove[],
  inputs: Binned,
  levels: readonly number[],
): Float64Array {
  const forests = groves.map(open);
  const quantiles = new Float64Array(inputs.rows * levels.length);
  const weights = new Float64Array(STEPS + 1);
  for (let row = 0; row < inputs.rows; row++) {
    weights.fill(0);
    let total = 0;
    for (const forest of forests) {
      const { bytes, roots } = forest;
      for (const root of roots) {
        const leaf = forest.leafOf(root, inputs, row);
        const count = bytes[leaf];
        for (let at = leaf + 1; at <= leaf + count; at++) weights[bytes[at]] += 1 / count;
      }
      total += roots.length;
    }
    for (let index = 0, step = 0, below = weights[0]; index < levels.length; index++) {
      while (step < STEPS && below < levels[index] * total) below += weights[++step];
      quantiles[row * levels.length + index] = step / STEPS;
    }
  }
  return quantiles;
}
