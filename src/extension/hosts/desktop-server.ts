import { serveOnStdio } from '../../language/on-stdio';
import { nodePlatformWith } from '../../platform/node/platform';

serveOnStdio(nodePlatformWith, process);
