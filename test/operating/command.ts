// The `spillway` command, for `bundle`.
import '../../packages/cli/src/main.js';
