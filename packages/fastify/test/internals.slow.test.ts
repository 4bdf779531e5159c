import { describe } from '@jest/globals';
import { installOnDemand } from '../../../test/support/on-demand.js';
import { internalsCases } from './internals.js';

describe("Fastify 5.0.0's internals", () =>
  internalsCases(installOnDemand('fastify@5.0.0').require('fastify')));
