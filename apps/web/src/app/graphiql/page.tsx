import type { Metadata } from 'next';

export { Explorer as default } from '../../features/graphiql/explorer.tsx';

export const metadata: Metadata = { title: 'GraphiQL' };
