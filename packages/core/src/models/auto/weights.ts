import { sum } from '../../numeric/statistics.ts';

/** A candidate with less weight than this is left out, which spares its fit and its forecasts. */
const LEAST_WEIGHT = 0.04;
const SHARPNESS = 2;

function normalised(weights: readonly number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/**
 * The priors, each cut by the square of how far its loss is above the least, and by how many origins say so.
 * On 104 origins a loss 7% higher costs a factor of e, and one 2% higher next to nothing. An infinite loss gets no weight.
 */
export function weightsFrom(priors: readonly number[], losses: readonly number[], origins: number): number[] {
  const least = Math.min(...losses);
  const weights = normalised(
    losses.map(
      (loss, index) =>
        priors[index] * (loss === least ? 1 : Math.exp(-SHARPNESS * origins * (loss / least - 1) ** 2)),
    ),
  );
  return normalised(weights.map((weight) => (weight < LEAST_WEIGHT ? 0 : weight)));
}
