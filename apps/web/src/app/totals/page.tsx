import type { Metadata } from 'next';

export { Totals as default } from '../../features/totals/totals.tsx';

export const metadata: Metadata = { title: 'Totals' };
