import type { Cpu } from '../../cpu/cpu';
import type { AddressSpace } from '../../machine/address-space';
import type { Processor } from '../../machine/processor';
import type { Firmware } from '../monitor-bridge';
import { FirmwareMap } from './firmware-map';

export const SWI_OPCODE = 0x3f;

/** An 8-bit monitor's variables, by the names that its firmware gives them. */
export abstract class FirmwareVariables {
  protected readonly cpu: Cpu;
  protected readonly space: AddressSpace;
  protected readonly map: FirmwareMap;

  constructor(
    readonly firmware: Firmware,
    protected readonly processor: Processor,
  ) {
    this.cpu = processor.cpu;
    this.space = processor.space;
    this.map = FirmwareMap.of(firmware);
  }

  protected isRam(address: number): boolean {
    return this.space.regionAt(address)?.kind === 'ram';
  }

  protected at(name: string): number {
    return this.map.at(name);
  }

  protected byte(name: string): number {
    return this.space.peek(this.at(name));
  }

  protected word(name: string): number {
    return this.space.peekNumber(this.at(name), 2);
  }

  protected setByte(name: string, value: number): void {
    this.space.poke(this.at(name), value);
  }

  protected setWord(name: string, value: number): void {
    this.space.pokeNumber(this.at(name), 2, value);
  }
}
