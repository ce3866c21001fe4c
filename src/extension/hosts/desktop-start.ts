import { runBundle } from '../../platform/node/run-bundle';

runBundle(module, require.main === module ? 'server' : 'extension');
