import { add, bytes, mul } from './vector';

const ZEROS = memory.data(32, 16);

// `wide` and `tall` are constants at each call, so the optimiser makes four kernels of this one. The largest
// keeps eight sums in registers: as many as fit beside its operands in the sixteen of x86-64.
// @inline
function tile(
  tall: bool,
  wide: bool,
  depth: i32,
  a: usize,
  aRow: usize,
  aStep: usize,
  b: usize,
  bRow: usize,
  start: usize,
  startRow: usize,
  c: usize,
  cRow: usize,
  floor: f32,
): void {
  let left0 = v128.load(start);
  let right0 = wide ? v128.load(start, 16) : left0;
  let left1 = tall ? v128.load(start + startRow) : left0;
  let right1 = tall && wide ? v128.load(start + startRow, 16) : left0;
  let left2 = tall ? v128.load(start + 2 * startRow) : left0;
  let right2 = tall && wide ? v128.load(start + 2 * startRow, 16) : left0;
  let left3 = tall ? v128.load(start + 3 * startRow) : left0;
  let right3 = tall && wide ? v128.load(start + 3 * startRow, 16) : left0;
  const aRow2 = aRow + aRow;
  const aRow3 = aRow2 + aRow;
  const end = b + <usize>depth * bRow;
  do {
    const left = v128.load(b);
    const right = wide ? v128.load(b, 16) : left;
    let factor = v128.load32_splat(a);
    left0 = add(left0, mul(factor, left));
    if (wide) right0 = add(right0, mul(factor, right));
    if (tall) {
      factor = v128.load32_splat(a + aRow);
      left1 = add(left1, mul(factor, left));
      if (wide) right1 = add(right1, mul(factor, right));
      factor = v128.load32_splat(a + aRow2);
      left2 = add(left2, mul(factor, left));
      if (wide) right2 = add(right2, mul(factor, right));
      factor = v128.load32_splat(a + aRow3);
      left3 = add(left3, mul(factor, left));
      if (wide) right3 = add(right3, mul(factor, right));
    }
    a += aStep;
    b += bRow;
  } while (b != end);
  const least = f32x4.splat(floor);
  storeRow(wide, c, left0, right0, least);
  if (!tall) return;
  storeRow(wide, c + cRow, left1, right1, least);
  storeRow(wide, c + 2 * cRow, left2, right2, least);
  storeRow(wide, c + 3 * cRow, left3, right3, least);
}

// @inline
function storeRow(wide: bool, at: usize, left: v128, right: v128, least: v128): void {
  v128.store(at, f32x4.pmax(left, least));
  if (wide) v128.store(at, f32x4.pmax(right, least), 16);
}

/**
 * C = max(floor, start + A × B). A has a stride either way, so it can be a transpose or the overlapping windows
 * of a convolution. `start` is C itself to accumulate, or with a stride of 0 a bias, or 0 for none.
 */
export function multiply(
  rows: i32,
  columns: i32,
  depth: i32,
  a: usize,
  aRowStride: i32,
  aDepthStride: i32,
  b: usize,
  bStride: i32,
  start: usize,
  startStride: i32,
  c: usize,
  cStride: i32,
  floor: f32,
): void {
  const aRow = bytes(aRowStride);
  const aStep = bytes(aDepthStride);
  const bRow = bytes(bStride);
  const startRow = bytes(startStride);
  const cRow = bytes(cStride);
  // Columns outermost: a strip of B then stays in the first-level cache for all rows.
  for (let column = 0; column < columns; column += 8) {
    const wide = column + 8 <= columns;
    const strip = b + bytes(column);
    for (let row = 0; row < rows;) {
      const tall = row + 4 <= rows;
      const left = a + <usize>row * aRow;
      const from = start == 0 ? ZEROS : start + <usize>row * startRow + bytes(column);
      const to = c + <usize>row * cRow + bytes(column);
      if (tall && wide)
        tile(true, true, depth, left, aRow, aStep, strip, bRow, from, startRow, to, cRow, floor);
      else if (tall)
        tile(true, false, depth, left, aRow, aStep, strip, bRow, from, startRow, to, cRow, floor);
      else if (wide)
        tile(false, true, depth, left, aRow, aStep, strip, bRow, from, startRow, to, cRow, floor);
      else tile(false, false, depth, left, aRow, aStep, strip, bRow, from, startRow, to, cRow, floor);
      row += tall ? 4 : 1;
    }
  }
}

export function transpose(
  rows: i32,
  columns: i32,
  from: usize,
  fromStride: i32,
  to: usize,
  toStride: i32,
): void {
  for (let row = 0; row < rows; row++) {
    let target = to + bytes(row);
    const first = from + bytes(row * fromStride);
    for (let at = first; at < first + bytes(columns); at += 4, target += bytes(toStride))
      store<f32>(target, load<f32>(at));
  }
}

export function copyRows(
  rows: i32,
  columns: i32,
  from: usize,
  fromStride: i32,
  to: usize,
  toStride: i32,
): void {
  for (let row = 0; row < rows; row++, from += bytes(fromStride), to += bytes(toStride))
    for (let at: usize = 0; at < bytes(columns); at += 4) store<f32>(to + at, load<f32>(from + at));
}
