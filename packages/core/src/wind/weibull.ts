import { isKnown } from '../series/series.ts';

export interface SpeedBin {
  readonly from: number;
  readonly to: number;
  /** Of all speeds, calms included: as measured, and by the fit. */
  readonly share: number;
  readonly fitted: number;
}

export interface WeibullFit {
  readonly shape: number;
  readonly scale: number;
  readonly count: number;
  /** Zeros have no likelihood, so they are counted apart. */
  readonly calmShare: number;
  readonly histogram: readonly SpeedBin[];
}

const LEAST_SPEEDS = 10;
const MAX_BINS = 60;

/** Newton's method on the likelihood's equation for the shape, which has one root. Logarithms are at most zero. */
function shapeOf(logs: Float64Array): { shape: number; meanPower: number } {
  const meanLog = logs.reduce((total, log) => total + log) / logs.length;
  for (let shape = 2, iteration = 0; ; iteration++) {
    let [powers, first, second] = [0, 0, 0];
    for (const log of logs) {
      const power = Math.exp(shape * log);
      powers += power;
      first += power * log;
      second += power * log * log;
    }
    const slope = second / powers - (first / powers) ** 2 + 1 / shape ** 2;
    const step = (first / powers - 1 / shape - meanLog) / slope;
    if (Math.abs(step) < 1e-10 * shape || iteration > 100) return { shape, meanPower: powers / logs.length };
    shape = Math.max(shape / 2, shape - step);
  }
}

/** By maximum likelihood, with bins of one unit of speed. Null where too few speeds differ. */
export function fitWeibull(values: Float64Array): WeibullFit | null {
  const speeds = values.filter(isKnown);
  const positive = speeds.filter((speed) => speed > 0);
  if (positive.length < LEAST_SPEEDS || positive.every((speed) => speed === positive[0])) return null;
  const highest = positive.reduce((most, speed) => Math.max(most, speed));
  const { shape, meanPower } = shapeOf(positive.map((speed) => Math.log(speed / highest)));
  const scale = highest * meanPower ** (1 / shape);
  const calmShare = 1 - positive.length / speeds.length;
  const width = Math.ceil(highest / MAX_BINS);
  const counts = new Array<number>(Math.floor(highest / width) + 1).fill(0);
  for (const speed of speeds) counts[Math.max(0, Math.floor(speed / width))]++;
  const above = (speed: number): number =>
    speed === 0 ? 1 : (1 - calmShare) * Math.exp(-((speed / scale) ** shape));
  const histogram = counts.map((count, bin) => {
    const [from, to] = [bin * width, (bin + 1) * width];
    return { from, to, share: count / speeds.length, fitted: above(from) - above(to) };
  });
  return { shape, scale, count: speeds.length, calmShare, histogram };
}
