import type { Metadata } from 'next';

export { Models as default } from '../../features/models/models.tsx';

export const metadata: Metadata = { title: 'Model comparison' };
