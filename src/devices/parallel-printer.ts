import type { ByteSink, SerialLine } from './device';
import { KeyboardPia } from './keyboard-pia';
import { Mc6821, SIDE_B, type PiaPeripheral } from './mc6821';

/**
 * A PIA with a printer on side B, which takes a byte when CB2 falls and acknowledges it at once on CB1.
 * @param keys a keyboard for side A
 */
export function piaWithPrinter(paper: ByteSink, keys?: SerialLine): Mc6821 {
  const printer: PiaPeripheral = {
    control2(high, pins) {
      if (high) return;
      paper.send(pins);
      pia.setControl1(SIDE_B, false);
      pia.setControl1(SIDE_B, true);
    },
  };
  const pia: Mc6821 = keys ? new KeyboardPia(keys, printer) : new Mc6821([undefined, printer]);
  return pia;
}
