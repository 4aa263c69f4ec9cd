import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { normalQuantile } from './distributions.ts';

export interface Random {
  /** In [0, 1). */
  uniform(): number;
  normal(): number;
  shuffle(values: Int32Array): void;
}

export function seededRandom(seed: number): Random {
  const generator = xoroshiro128plus(seed);
  // Nearby seeds start with nearly equal draws; a jump separates them.
  generator.jump();
  const uniform = (): number => uniformFloat64(generator);
  return {
    uniform,
    normal: () => normalQuantile(Math.max(uniform(), Number.EPSILON)),
    shuffle(values: Int32Array): void {
      for (let last = values.length - 1; last > 0; last--) {
        const other = Math.floor(uniform() * (last + 1));
        const held = values[last];
        values[last] = values[other];
        values[other] = held;
      }
    },
  };
}

/** Marsaglia's xorshift, for loops in which the better generator would be most of the work. */
export class QuickDraws {
  private readonly state: Int32Array;

  constructor(random: Random) {
    this.state = Int32Array.of(1 + Math.floor(random.uniform() * (2 ** 31 - 1)));
  }

  /** A whole number from zero. */
  below(bound: number): number {
    let bits = this.state[0];
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    this.state[0] = bits ^= bits << 5;
    return ((bits >>> 1) * 2 ** -31 * bound) | 0;
  }
}
