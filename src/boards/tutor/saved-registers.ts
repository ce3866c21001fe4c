import type { AddressSpace } from '../../machine/address-space';
import type { FirmwareMap } from '../shared/firmware-map';

const SUPERVISOR = 0x2000;
const LABELS = new Map(Object.entries({ pc: 'savedPc', sr: 'savedSr', usp: 'savedUs', ssp: 'savedSs' }));

/** The program's registers in TUTOR's work area, by the processor's names. */
export class SavedRegisters {
  constructor(
    private readonly space: AddressSpace,
    private readonly map: FirmwareMap,
  ) {}

  get(name: string): number {
    return this.space.peekNumber(this.addressOf(name), name === 'sr' ? 2 : 4);
  }

  set(name: string, value: number): void {
    this.space.pokeNumber(this.addressOf(name), name === 'sr' ? 2 : 4, value);
  }

  private addressOf(name: string): number {
    if (name === 'a7' || name === 'sp') return this.addressOf(this.get('sr') & SUPERVISOR ? 'ssp' : 'usp');
    if (/^[ad][0-7]$/.test(name)) return this.map.at(`saved${name[0].toUpperCase()}0`) + 4 * Number(name[1]);
    const label = LABELS.get(name);
    if (label === undefined) throw new Error(`The 68000 has no register "${name}".`);
    return this.map.at(label);
  }
}
