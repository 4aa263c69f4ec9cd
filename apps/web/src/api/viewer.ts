import { createContext, use } from 'react';
import { graphql, type ResultOf } from './graphql.ts';

export const VIEWER = graphql(`
  query Viewer {
    myRole
    me {
      id
      name
      hasPassword
    }
    unseen: alerts(first: 0, filter: { open: true, acknowledged: false }) {
      totalCount
    }
  }
`);

export type Viewer = ResultOf<typeof VIEWER>;

export const ViewerContext = createContext<Viewer | undefined>(undefined);

export function useIsAdministrator(): boolean {
  return use(ViewerContext)?.myRole === 'ADMINISTRATOR';
}

/** A viewer is not offered what the server would refuse. */
export function useMayChange(): boolean {
  return use(ViewerContext)?.myRole !== 'VIEWER';
}
