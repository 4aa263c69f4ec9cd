import Link from 'next/link';
import type { ReactNode } from 'react';
import { SimulatedBadge } from './feedback.tsx';

interface FarmFacts {
  readonly subsystem: string | null;
  readonly state: string | null;
  readonly capacityMw: number | null;
}

export function FarmLink({ farm }: { farm: { id: string; name: string; simulated: boolean } }): ReactNode {
  return (
    <>
      <Link href={`/farm/?id=${farm.id}`} prefetch={false}>
        {farm.name}
      </Link>{' '}
      <SimulatedBadge farm={farm} />
    </>
  );
}

/** What is known of a farm, on one line. */
export function describeFarm({ subsystem, state, capacityMw }: FarmFacts, ...more: string[]): string {
  return [subsystem, state, capacityMw && `${capacityMw} MW`, ...more].filter(Boolean).join(' · ');
}
