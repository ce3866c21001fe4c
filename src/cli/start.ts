import { runBundle } from '../platform/node/run-bundle';

runBundle(module, /^[a-z]+$/.exec(process.argv[2] ?? '')?.[0] ?? 'help');
