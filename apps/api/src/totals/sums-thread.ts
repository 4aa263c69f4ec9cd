import { answerCalls } from '../threads.ts';
import { SUMS } from './sums.ts';

await answerCalls(SUMS);
