/** Past this many values in a bucket, inserting them is slower than the built-in sort. */
const CROWDED = 64;

/** By buckets of equal width, which for simulated paths takes little over half the time of the built-in sort. */
export function sortedCopy(values: Float64Array): Float64Array {
  const { length } = values;
  let [least, most] = [Infinity, -Infinity];
  for (let index = 0; index < length; index++) {
    least = Math.min(least, values[index]);
    most = Math.max(most, values[index]);
  }
  const scale = (length - 1) / (most - least);
  if (!(scale > 0 && scale < Infinity)) return values.toSorted();

  const starts = new Int32Array(length + 1);
  for (let index = 0; index < length; index++)
    if (++starts[(((values[index] - least) * scale) | 0) + 1] > CROWDED) return values.toSorted();
  for (let bucket = 1; bucket < length; bucket++) starts[bucket] += starts[bucket - 1];
  const sorted = new Float64Array(length);
  for (let index = 0; index < length; index++)
    sorted[starts[((values[index] - least) * scale) | 0]++] = values[index];

  for (let index = 1; index < length; index++) {
    const value = sorted[index];
    let place = index;
    for (; place > 0 && sorted[place - 1] > value; place--) sorted[place] = sorted[place - 1];
    sorted[place] = value;
  }
  return sorted;
}
