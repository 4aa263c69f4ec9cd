export { Audit as default } from '../../features/access/audit.tsx';
