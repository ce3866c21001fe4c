import type { ByteSink } from './device';
import { Mc6821, SIDE_B } from './mc6821';

/** A PIA with a printer on side B, which takes a byte when CB2 falls and acknowledges it at once on CB1. */
export function piaWithPrinter(paper: ByteSink): Mc6821 {
  const pia: Mc6821 = new Mc6821([
    undefined,
    {
      control2(high, pins) {
        if (high) return;
        paper.send(pins);
        pia.setControl1(SIDE_B, false);
        pia.setControl1(SIDE_B, true);
      },
    },
  ]);
  return pia;
}
