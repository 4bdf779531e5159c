import { describe } from '@jest/globals';
import { installOnDemand } from '../../../test/support/on-demand.js';
import { routerCases } from './internals.js';

// The first release of each router that the adapter supports.
describe.each(['4.18.0', '5.0.0'])('Express %s', (version) =>
  routerCases(installOnDemand(`express@${version}`).require('express')),
);
