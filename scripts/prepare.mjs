// npm builds a git dependency with `prepare` alone. pnpm runs it on every install, and has `prepack` for that.
if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) await import('./build.mjs');
