'use client';

import Link from 'next/link';
import { useRouter, useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { useQuery } from '../../api/hooks.ts';
import { Empty, Loaded } from '../../ui/feedback.tsx';
import { FarmComparison } from './comparison.tsx';
import { FARM_NAMES } from './queries.ts';

export function Models(): ReactNode {
  const router = useRouter();
  const chosen = useSearchParams().get('farm');
  const query = useQuery(FARM_NAMES, {});
  const id = chosen ?? query.data?.farms.nodes.at(0)?.id;
  return (
    <Loaded query={query}>
      {({ farms }) =>
        id === undefined ? (
          <Empty title="No farms yet">
            <p>
              <Link href="/upload/">Upload a file</Link>, and its models are compared here.
            </p>
          </Empty>
        ) : (
          <>
            <header className="heading">
              <h1>Model comparison</h1>
              <select
                aria-label="Farm"
                value={id}
                onChange={(event) => router.replace(`/models/?farm=${event.target.value}`)}
              >
                {farms.nodes.map((farm) => (
                  <option key={farm.id} value={farm.id}>
                    {farm.simulated ? `${farm.name} (simulated)` : farm.name}
                  </option>
                ))}
              </select>
              <Link href={`/farm/?id=${id}`} className="button">
                See its forecast
              </Link>
            </header>
            <FarmComparison key={id} id={id} />
          </>
        )
      }
    </Loaded>
  );
}
