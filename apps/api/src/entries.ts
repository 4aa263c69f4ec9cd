// What starts as a process or a thread of its own. In one shared module, these addresses hold in the bundle too.

export const PROCESSOR = new URL('./queue/processor.js', import.meta.url);
export const FIT_THREAD = new URL('./forecasts/fit-thread.js', import.meta.url);
export const SCAN_THREAD = new URL('./imports/scan-thread.js', import.meta.url);
export const SUMS_THREAD = new URL('./totals/sums-thread.js', import.meta.url);
export const WATCH_THREAD = new URL('./runs/watch-thread.js', import.meta.url);
