import { useSite } from './support/index.mjs';
import { testPlan } from './support/plan-suite.mjs';

testPlan(useSite(), 'no framework', '/examples/plain/');
