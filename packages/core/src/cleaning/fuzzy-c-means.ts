import { addScaled, sum } from '../numeric/statistics.ts';

/** The exponent of the memberships. At the other usual value, 2, the centroids of long profiles all merge. */
export const FUZZINESS = 1.25;
const MAX_ITERATIONS = 40;
const TOLERANCE = 1e-4;

function squaredDistance(one: Float64Array, other: Float64Array): number {
  let total = 0;
  for (let index = 0; index < one.length; index++) total += (one[index] - other[index]) ** 2;
  return total;
}

/** From squared distances: Castellani (2012), equation 4.19. */
export function membershipsOf(distances: readonly number[]): number[] {
  const nearest = Math.min(...distances);
  const closeness = distances.map((distance) =>
    distance === nearest ? 1 : (nearest / distance) ** (1 / (FUZZINESS - 1)),
  );
  const total = sum(closeness);
  return closeness.map((value) => value / total);
}

/** The centroids, by turns with the memberships (Bezdek, 1981), from points spread evenly through the list. */
export function fuzzyCMeans(
  points: readonly Float64Array[],
  clusters: number,
  tolerance: number = TOLERANCE,
  iterations: number = MAX_ITERATIONS,
): Float64Array[] {
  let centroids = Array.from(
    { length: clusters },
    (_, cluster) => points[Math.floor((cluster * points.length) / clusters)],
  );
  for (let iteration = 0, last = Infinity; iteration < iterations; iteration++) {
    const totals = centroids.map(({ length }) => new Float64Array(length));
    const weights = new Float64Array(clusters);
    let objective = 0;
    for (const point of points) {
      const distances = centroids.map((centroid) => squaredDistance(point, centroid));
      membershipsOf(distances).forEach((membership, cluster) => {
        const weight = membership ** FUZZINESS;
        addScaled(totals[cluster], weight, point);
        weights[cluster] += weight;
        objective += weight * distances[cluster];
      });
    }
    centroids = centroids.map((centroid, cluster) =>
      weights[cluster] > 0 ? totals[cluster].map((total) => total / weights[cluster]) : centroid,
    );
    if (last - objective <= tolerance * objective) break;
    last = objective;
  }
  return centroids;
}
