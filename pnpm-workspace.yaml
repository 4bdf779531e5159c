packages:
  - packages/*
  - bench
  - packages/nestjs/nest11
