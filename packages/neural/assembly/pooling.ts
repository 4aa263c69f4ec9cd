import { bytes } from './vector';

/** The largest of each `size` rows, for each sample of `steps` rows. Rows left over at its end are dropped. */
export function poolForward(
  samples: i32,
  steps: i32,
  size: i32,
  width: i32,
  inputs: usize,
  outputs: usize,
): void {
  const row = bytes(width);
  for (let sample = 0; sample < samples; sample++) {
    for (let step = 0; step + size <= steps; step += size) {
      const first = inputs + <usize>(sample * steps + step) * row;
      for (let at = first; at < first + row; at += 16, outputs += 16) {
        let largest = v128.load(at);
        for (let next = 1; next < size; next++)
          largest = f32x4.pmax(largest, v128.load(at + <usize>next * row));
        v128.store(outputs, largest);
      }
    }
  }
}

/** Each gradient goes to the first row that held the largest value. */
export function poolBack(
  samples: i32,
  steps: i32,
  size: i32,
  width: i32,
  inputs: usize,
  outputs: usize,
  gradients: usize,
  inputGradients: usize,
): void {
  const row = bytes(width);
  const dropped = steps % size;
  for (let sample = 0; sample < samples; sample++) {
    for (let step = 0; step + size <= steps; step += size) {
      const first = <usize>(sample * steps + step) * row;
      for (let column = first; column < first + row; column += 16, outputs += 16, gradients += 16) {
        const largest = v128.load(outputs);
        let left = v128.load(gradients);
        for (let at = column; at < column + <usize>size * row; at += row) {
          const held = f32x4.eq(v128.load(inputs + at), largest);
          v128.store(inputGradients + at, v128.and(left, held));
          left = v128.andnot(left, held);
        }
      }
    }
    if (dropped > 0)
      memory.fill(inputGradients + <usize>((sample + 1) * steps - dropped) * row, 0, <usize>dropped * row);
  }
}
