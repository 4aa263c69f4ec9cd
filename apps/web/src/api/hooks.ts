import type { TadaDocumentNode } from 'gql.tada';
import { print } from 'graphql';
import { useEffect, useState } from 'react';
import useSWR, { mutate } from 'swr';
import { request } from './client.ts';

export interface Query<Data> {
  readonly data?: Data;
  readonly error?: Error;
}

const WHILE_BUSY = 1500;
const AT_REST = 60_000;

/** Keeps a query's answer current, and asks more often while `isBusy` says that work is under way. */
export function useQuery<Data, Variables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  isBusy?: (data: Data) => boolean,
): Query<Data> {
  const [busy, setBusy] = useState(false);
  const {
    data,
    error,
    mutate: refresh,
  } = useSWR<Data, Error>([print(document), variables], () => request(document, variables), {
    keepPreviousData: true,
    dedupingInterval: 0,
    onSuccess: (latest) => setBusy(isBusy?.(latest) ?? false),
  });
  useEffect(() => {
    const timer = setInterval(() => void refresh(), busy ? WHILE_BUSY : AT_REST);
    return () => clearInterval(timer);
  }, [busy, refresh]);
  return { data, error };
}

export interface Action {
  readonly pending: boolean;
  readonly error?: Error;
  /** Does the work, then refreshes every query on the page. */
  readonly run: (work: () => Promise<unknown>) => void;
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ pending: false });
  const run = (work: () => Promise<unknown>): void => {
    setState({ pending: true });
    work()
      .then(() => mutate(() => true))
      .then(
        () => setState({ pending: false }),
        (error: unknown) => setState({ pending: false, error: error as Error }),
      );
  };
  return { ...state, run };
}
