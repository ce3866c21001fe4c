import { nodePlatform } from '../platform/node/platform';
import type { Platform } from '../platform/platform';

/** The one place where the extension chooses what it runs on. */
export const platform: Platform = nodePlatform;
export const { files } = platform;
