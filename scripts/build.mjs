// Installs, builds every package, then builds the umbrella from them.
import './install.mjs';
import { pnpm } from './pnpm.mjs';

pnpm('exec', 'turbo', 'run', 'build:umbrella', '--output-logs=errors-only');
