/** Steps the control of a forked run, beside the ocean's worker. */
import { createCpuEngine } from '../../engine/cpu';
import { serveEngine } from '../../engine/remote/service';
import { showLife } from '../engines/worker-life';

serveEngine(createCpuEngine);
showLife();
