import { QuickDraws, type Random } from '../numeric/random.ts';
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
const AT_ONCE = 4;
/** So many rows' count and targets fit in one small integer. */
const RUN = 1024;
const COUNT_BITS = 11;

/** Four candidate splits of one node, tried in one pass over its rows. */
class Candidates {
  /** Where each one's column starts, and the first bin that goes right. */
  readonly offsets = new Int32Array(AT_ONCE);
  readonly aboves = new Int32Array(AT_ONCE);
  /** The number of rows that go left, and the sum of their targets. */
  readonly counts = new Int32Array(AT_ONCE);
  readonly totals = new Int32Array(AT_ONCE);

  tally(bins: Uint8Array, rows: Int32Array, targets: Int32Array, from: number, to: number): void {
    const { offsets, aboves, counts, totals } = this;
    const offset0 = offsets[0],
      offset1 = offsets[1],
      offset2 = offsets[2],
      offset3 = offsets[3];
    const above0 = aboves[0],
      above1 = aboves[1],
      above2 = aboves[2],
      above3 = aboves[3];
    for (let index = 0; index < AT_ONCE; index++) counts[index] = totals[index] = 0;
    for (let start = from; start < to; start += RUN) {
      const end = Math.min(to, start + RUN);
      let sum0 = 0,
        sum1 = 0,
        sum2 = 0,
        sum3 = 0;
      for (let at = start; at < end; at++) {
        const row = rows[at];
        const target = targets[at];
        sum0 = (sum0 + (target & ((bins[(offset0 + row) | 0] - above0) >> 31))) | 0;
        sum1 = (sum1 + (target & ((bins[(offset1 + row) | 0] - above1) >> 31))) | 0;
        sum2 = (sum2 + (target & ((bins[(offset2 + row) | 0] - above2) >> 31))) | 0;
        sum3 = (sum3 + (target & ((bins[(offset3 + row) | 0] - above3) >> 31))) | 0;
      }
      this.add(0, sum0);
      this.add(1, sum1);
      this.add(2, sum2);
      this.add(3, sum3);
    }
  }

  private add(index: number, sum: number): void {
    this.counts[index] += sum & (2 * RUN - 1);
    this.totals[index] += sum >> COUNT_BITS;
  }
}

class Forester {
  readonly writer = new GroveWriter();
  readonly rows: Int32Array;
  private readonly inputs: Binned;
  private readonly steps: Uint8Array;
  private readonly tries: number;
  private readonly leastLeaf: number;
  private readonly draws: QuickDraws;
  private readonly columns: Int32Array;
  /** The targets in the order of `rows`, each above a count of one, so that one sum gives both. */
  private readonly gathered: Int32Array;
  private readonly candidates = new Candidates();
  private readonly content = new Uint8Array(MAX_CONTENT);

  constructor(
    inputs: Binned,
    targets: Float32Array,
    rows: Int32Array,
    { columnShare, leastLeaf }: ForestSettings,
    random: Random,
  ) {
    this.inputs = inputs;
    this.rows = rows.slice();
    this.steps = Uint8Array.from(targets, (target) => Math.round(STEPS * clamp(target, 0, 1)));
    this.tries = Math.max(1, Math.floor(columnShare * inputs.width));
    this.leastLeaf = leastLeaf;
    this.draws = new QuickDraws(random);
    this.columns = Int32Array.from({ length: inputs.width }, (_, column) => column);
    this.gathered = new Int32Array(rows.length);
  }

  grow(from: number, to: number): void {
    const { rows, steps, content } = this;
    const split = to - from >= 2 * this.leastLeaf ? this.bestSplit(from, to) : null;
    if (!split) {
      const count = Math.min(to - from, MAX_CONTENT);
      for (let index = 0; index < count; index++) content[index] = steps[rows[from + index]];
      return this.writer.leaf(content, count);
    }
    const middle = partition(this.inputs, split, rows, from, to);
    this.writer.split(split);
    this.grow(from, middle);
    this.grow(middle, to);
  }

  /** Each threshold lies between two of the node's rows, which spares a pass to find the column's range. */
  private propose(tried: number, from: number, count: number): void {
    const {
      columns,
      draws,
      rows,
      inputs: { bins, width, rows: stride },
      candidates,
    } = this;
    for (let index = 0; index < AT_ONCE; index++) {
      const place = (tried + index) % width;
      const other = place + draws.below(width - place);
      const column = columns[other];
      columns[other] = columns[place];
      columns[place] = column;
      const offset = (candidates.offsets[index] = column * stride);
      candidates.aboves[index] =
        (bins[offset + rows[from + draws.below(count)]] +
          bins[offset + rows[from + draws.below(count)]] +
          2) >>
        1;
    }
  }

  private bestSplit(from: number, to: number): Split | null {
    const { rows, steps, gathered, candidates, leastLeaf, inputs } = this;
    const count = to - from;
    const first = steps[rows[from]];
    let total = 0;
    let differs = 0;
    for (let at = from; at < to; at++) {
      const step = steps[rows[at]];
      gathered[at] = (step << COUNT_BITS) | 1;
      total = (total + step) | 0;
      differs |= step ^ first;
    }
    let best = 0;
    let offset = -1;
    let above = 0;
    for (let tried = 0; differs !== 0 && tried < (offset < 0 ? inputs.width : this.tries); tried += AT_ONCE) {
      this.propose(tried, from, count);
      candidates.tally(inputs.bins, rows, gathered, from, to);
      for (let index = 0; index < AT_ONCE; index++) {
        const left = candidates.counts[index];
        if (left < leastLeaf || count - left < leastLeaf) continue;
        const leftTotal = candidates.totals[index];
        const rightTotal = total - leftTotal;
        const gain = (leftTotal / left) * leftTotal + (rightTotal / (count - left)) * rightTotal;
        if (gain <= best) continue;
        best = gain;
        offset = candidates.offsets[index];
        above = candidates.aboves[index];
      }
    }
    return offset < 0 ? null : { column: (offset / inputs.rows) | 0, threshold: above - 1 };
  }
}

/** Targets run from 0 to 1. */
export function growForest(
  inputs: Binned,
  targets: Float32Array,
  rows: Int32Array,
  settings: ForestSettings,
  random: Random,
  onProgress?: (share: number) => void,
): Grove {
  const forester = new Forester(inputs, targets, rows, settings, random);
  const size = Math.ceil(settings.rowShare * rows.length);
  for (let tree = 0; tree < settings.trees; tree++) {
    onProgress?.(tree / settings.trees);
    if (size < rows.length) random.shuffle(forester.rows);
    forester.grow(0, size);
  }
  return forester.writer.finish();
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
