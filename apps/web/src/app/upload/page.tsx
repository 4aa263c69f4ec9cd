import type { Metadata } from 'next';

export { Upload as default } from '../../features/upload/upload.tsx';

export const metadata: Metadata = { title: 'Upload' };
