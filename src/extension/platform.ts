// The manifest's "imports" choose between the desktop and the browser.
import { platform } from '#host';

export { createClient, platform } from '#host';
export const { files } = platform;
