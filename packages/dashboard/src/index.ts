export type { DashboardChange } from './audit.js';
export { createDashboard, type Dashboard, type DashboardOptions } from './dashboard.js';
export type { LimiterRegistryLike } from './monitors.js';
