import { answerCalls } from '../threads.ts';
import { fitWeek } from './weekly-fits.ts';

await answerCalls({ fitWeek });
