import { clamp } from '../../numeric/statistics.ts';
import { countKnown } from '../../series/series.ts';
import { hasEverySeason } from '../seasons.ts';
import { chooseDifferences, needsSeasonalDifference } from './differencing.ts';
import { estimateRoughly, leastLength, parameterCount, searchSample } from './estimate.ts';
import { differenceCount } from './likelihood.ts';
import { difference, differencingOf, type Order, type Specification } from './process.ts';

/** What the user fixed. The search fills in the rest. */
export interface OrderRequest {
  readonly seasonal?: Order;
  readonly period: number;
  readonly constant?: boolean;
}

export interface OrderChoice {
  readonly specification: Specification;
  readonly notes: string[];
}

/** [p, q, P, Q, constant] */
type Shape = readonly number[];
type Bounds = readonly (readonly [least: number, most: number])[];

const MAX_ORDER = 3;
const SEASONAL_MARGIN = 12;
/** On fewer values a second difference carries a farm's start-up on for ever. */
const LEAST_FOR_TWO_DIFFERENCES = 100;

const FIRST_SHAPES: Shape[] = [
  [0, 0, 0, 0, 1],
  [1, 0, 1, 0, 1],
  [0, 1, 0, 1, 1],
  [1, 1, 0, 1, 1],
];
const MOVES: Shape[] = [
  [1, 0, 0, 0, 0],
  [0, 1, 0, 0, 0],
  [0, 0, 1, 0, 0],
  [0, 0, 0, 1, 0],
  [0, 0, 0, 0, 1],
  [1, 1, 0, 0, 0],
  [1, -1, 0, 0, 0],
].flatMap((move) => [move.map((change) => -change), move]);

/** Moves to the best neighbouring shape until none is better (Hyndman and Khandakar, 2008). */
function stepwise(bounds: Bounds, criterion: (shape: Shape) => number): Shape {
  const bounded = (shape: Shape): Shape => shape.map((size, axis) => clamp(size, ...bounds[axis]));
  const tried = new Set<string>();
  let best = { shape: bounded([0, 0, 0, 0, 0]), score: Infinity };
  let queue = [best.shape, ...FIRST_SHAPES];
  while (queue.length > 0) {
    const leader = best;
    for (const shape of queue.map(bounded)) {
      if (tried.has(shape.join())) continue;
      tried.add(shape.join());
      const score = criterion(shape);
      if (score < best.score) best = { shape, score };
    }
    queue = best === leader ? [] : MOVES.map((move) => move.map((change, axis) => best.shape[axis] + change));
  }
  return best.shape;
}

function whyNoSeason(values: Float64Array, period: number): string | null {
  const needed = 2 * period + SEASONAL_MARGIN;
  const known = countKnown(values);
  if (known < needed)
    return `a season of ${period} steps needs ${needed} values, and the history has ${known}`;
  return hasEverySeason(values, period) ? null : 'some steps of the season were never measured';
}

/** Chooses the differences by tests, then the ARMA orders by the corrected Akaike criterion. */
export function chooseOrder(values: Float64Array, request: OrderRequest): OrderChoice {
  const { period, seasonal } = request;
  const obstacle = period > 1 && !seasonal ? whyNoSeason(values, period) : null;
  const searchSeason = period > 1 && !seasonal && !obstacle;
  const recent = searchSample(values, period);

  const seasonalDifferences =
    seasonal?.[1] ?? Number(searchSeason && needsSeasonalDifference(recent, period));
  const deseasoned = difference(
    recent,
    differencingOf({ order: [0, 0, 0], seasonal: [0, seasonalDifferences, 0], period }),
  );
  const most = request.constant || recent.length < LEAST_FOR_TWO_DIFFERENCES ? 1 : 2;
  const differences = chooseDifferences(deseasoned, Math.max(0, most - seasonalDifferences));

  const specify = ([p, q, seasonalP, seasonalQ, constant]: Shape): Specification => ({
    order: [p, differences, q],
    seasonal: [seasonalP, seasonalDifferences, seasonalQ],
    period,
    constant: constant === 1,
  });
  const differenced = differenceCount(specify([]));
  const constant = request.constant ?? (differenced === 1 ? undefined : differenced === 0);
  const free = Number(searchSeason);
  const bounds: Bounds = [
    [0, MAX_ORDER],
    [0, MAX_ORDER],
    [seasonal?.[0] ?? 0, seasonal?.[0] ?? 2 * free],
    [seasonal?.[2] ?? 0, seasonal?.[2] ?? free],
    [Number(constant ?? false), Number(constant ?? true)],
  ];

  const known = countKnown(values);
  const shape = stepwise(bounds, (candidate) => {
    const specification = specify(candidate);
    if (leastLength(specification) > known) return Infinity;
    const { logLikelihood, observations } = estimateRoughly(specification, recent);
    const size = parameterCount(specification) + 1;
    return -2 * logLikelihood + (2 * size * observations) / (observations - size - 1);
  });
  return {
    specification: specify(shape),
    notes: obstacle ? [`No seasonal differencing or seasonal terms: ${obstacle}.`] : [],
  };
}
