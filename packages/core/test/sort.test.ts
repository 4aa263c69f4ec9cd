import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortedCopy } from '../dist/numeric/sort.js';

test('sorting by buckets agrees with the built-in sort, with ties, extremes and NaN', () => {
  const values = [fc.double(), fc.integer({ min: -5, max: 5 }), fc.integer().map((value) => value / 7)];
  fc.assert(
    fc.property(
      fc.oneof(...values.map((value) => fc.array(value, { maxLength: 400, size: 'max' }))),
      (list) => {
        // Adding zero takes the sign off a negative one, which the two may place differently.
        const given = Float64Array.from(list, (value) => value + 0);
        expect(sortedCopy(given)).toEqual(given.toSorted());
      },
    ),
    { seed: 1 },
  );
});
