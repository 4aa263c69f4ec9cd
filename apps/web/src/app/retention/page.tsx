export { Retention as default } from '../../features/access/retention.tsx';
