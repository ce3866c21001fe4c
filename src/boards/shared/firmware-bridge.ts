import type { Reading } from '../../devices/device';
import type { MonitorBridge, Prompt, Services } from '../monitor-bridge';
import { FirmwareVariables } from './firmware-variables';

/** The start of a bridge to an 8-bit monitor, which is its own `Services` and `Prompt`. */
export abstract class FirmwareBridge extends FirmwareVariables implements MonitorBridge {
  abstract readonly services: Services;
  abstract readonly prompt: Prompt;
  readonly returnAddress = this.at('programReturned');

  contains(address: number): boolean {
    return this.map.contains(address);
  }

  abstract describe(): Reading[];
}
