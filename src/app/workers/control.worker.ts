/** Steps the control of a forked run, beside the ocean's worker. */
import { createThreadedEngine } from '../../engine/cpu';
import { serveEngine } from '../../engine/remote/service';
import { YEARLY_ROW } from '../../experiments/yearly-row';
import { findCores, startHelper } from '../engines/threads';
import { showLife } from '../engines/worker-life';

// Half of the whole cores. Were both oceans to find their counts by trial, neither would gain by a thread more alone.
const count = Math.min(findCores().most, Math.floor(navigator.hardwareConcurrency / 4));
serveEngine((ocean) => createThreadedEngine(ocean, { count, fixed: true, start: startHelper }), [YEARLY_ROW]);
showLife();
