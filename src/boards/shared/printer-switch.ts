import type { Machine } from '../../machine/machine';

export function addPrinterSwitch(machine: Machine, setOnLine: (isOnLine: boolean) => void): void {
  for (const [name, isOnLine] of Object.entries({ 'printer off line': false, 'printer on line': true })) {
    machine.buttons.set(name, () => setOnLine(isOnLine));
    machine.switches.add(name);
  }
}
