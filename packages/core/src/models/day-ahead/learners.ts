import { boosting } from './boosting.ts';
import type { PartName } from './fitted.ts';
import { forest } from './forest.ts';
import type { Learner, Learnt, Lesson } from './lesson.ts';
import { network } from './network.ts';

export const LEARNERS: Readonly<Record<PartName, Learner<never, unknown>>> = { forest, boosting, network };

/** What a model is made of. */
export interface Choices {
  readonly parts: readonly { readonly name: PartName; readonly learn: (lesson: Lesson) => Learnt<unknown> }[];
  /** Whether the latest measurements move the first hours. */
  readonly recent: boolean;
}
