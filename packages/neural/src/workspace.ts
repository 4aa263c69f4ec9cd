import { type Kernels, newKernels } from './kernels.ts';

/** The bytes of a float. */
export const FLOAT = 4;
const PAGE = 65_536;

/** Rows are whole vectors of four. What pads them is zero, and stays zero in training. */
export function padded(count: number): number {
  return 4 * Math.ceil(count / 4);
}

// Making an instance takes longer than training a small network, so one serves a whole thread.
let shared: { readonly kernels: Kernels; floats: Float32Array; holder?: Workspace } | undefined;

/** A plan of addresses in the kernels' memory, which one workspace holds at a time. */
export class Workspace {
  private readonly state: NonNullable<typeof shared>;
  readonly kernels: Kernels;
  private readonly start: number;
  private end: number;

  constructor() {
    this.state = shared ??= { kernels: newKernels(), floats: new Float32Array(0) };
    this.kernels = this.state.kernels;
    this.start = this.end = this.kernels.firstFreeAddress();
  }

  /** The address of so many floats, on a cache line of their own. */
  reserve(count: number): number {
    const address = this.end;
    this.end += 64 * Math.ceil((count * FLOAT) / 64);
    return address;
  }

  /** Takes the memory over, with whatever another workspace left in it. */
  hold(): void {
    const { memory } = this.kernels;
    const lacking = this.end - memory.buffer.byteLength;
    if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE));
    if (this.state.floats.length === 0) this.state.floats = new Float32Array(memory.buffer);
    this.state.holder = this;
  }

  get isHeld(): boolean {
    return this.state.holder === this;
  }

  /** The whole memory; an address over `FLOAT` is an index in it. */
  get floats(): Float32Array {
    if (!this.isHeld) throw new Error('Another network ran in the middle of a training.');
    return this.state.floats;
  }

  view(address: number, count: number): Float32Array {
    return this.floats.subarray(address / FLOAT, address / FLOAT + count);
  }

  /** The same for so many doubles, each of which takes the place of two floats. */
  doubles(address: number, count: number): Float64Array {
    return new Float64Array(this.floats.buffer, address, count);
  }

  clear(): void {
    this.floats.fill(0, this.start / FLOAT, this.end / FLOAT);
  }
}
