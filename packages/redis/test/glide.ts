import { createRequire } from 'node:module';

const glide = createRequire(import.meta.url)('@valkey/valkey-glide');
export const { GlideClient, GlideClusterClient } = glide;

// It would print a warning for each fault that the tests cause on purpose.
glide.Logger.init('off');
