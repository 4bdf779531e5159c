export { ClusterStore, type ClusterStoreOptions } from './cluster-store.js';
export { serveCluster, type ClusterServer, type ServeClusterOptions } from './serve.js';
