packages:
  - packages/*
  - bench
  - tools
  - packages/nestjs/nest11

# An install from a git URL runs a plain `install` here, which must fetch only what the build needs.
# scripts/install.mjs installs the whole workspace.
recursiveInstall: false

# For the same reason, the other tools are in tools/package.json. This links each of them into the root.
publicHoistPattern:
  - '@arethetypeswrong/cli'
  - '@eslint/js'
  - '@hono/node-server'
  - '@jest/globals'
  - '@microsoft/api-extractor'
  - '@nestjs/config'
  - '@types/supertest'
  - dependency-cruiser
  - eslint
  - fast-check
  - globals
  - jest
  - koa
  - playwright-core
  - prettier
  - publint
  - supertest
  - ts-jest
  - turbo
  - typescript-eslint
