import { AlisioError } from '@alisio/core';
import type { RateLimiterRes } from 'rate-limiter-flexible';

/** A limiter's refusal, with the wait that it asks for. */
export class RateError extends AlisioError {
  readonly seconds: number;

  constructor(message: string, { msBeforeNext }: RateLimiterRes) {
    super('RATE_LIMITED', message);
    this.seconds = Math.ceil(msBeforeNext / 1000);
  }
}
