# Two copies of the Express example that share one limit through Redis. This file is untried.
#   docker compose -f examples/compose.yaml up --build
#   curl -s -w ' %{http_code}\n' 'http://127.0.0.1:[3001-3002]/?try=[1-4]'
x-api: &api
  build: { context: .., dockerfile: examples/Dockerfile }
  environment: { HOST: 0.0.0.0, REDIS_URL: 'redis://redis:6379' }
  init: true
  depends_on: [redis]

services:
  api-1:
    <<: *api
    ports: ['127.0.0.1:3001:3000']
  api-2:
    <<: *api
    ports: ['127.0.0.1:3002:3000']
  redis:
    image: redis:7-alpine
