import assert from 'node:assert/strict';
import { assemble, createMachine } from '../../src/index';

/** Each echoes its console from an interrupt handler, with the ACIA at $A000. */
const ECHOES = [
  [
    '6809',
    ' org $1000\nstart lds #$800\n lda #$95\n sta $A000\nwait cwai #$EF\n bra wait\nirq lda $A001\n sta $A001\n rti\n org $FFF8\n fdb irq,0,0,start',
  ],
  [
    '6800',
    ' org $1000\nstart lds #$800\n ldaa #$95\n staa $A000\n cli\nwait wai\n bra wait\nirq ldaa $A001\n staa $A001\n rti\n org $FFF8\n fdb irq,0,0,start',
  ],
  ...['$A001', '$A002'].map((data) => [
    '68000',
    ` org 0\n dc.l $800,start\n org 4*29\n dc.l irq\n org $1000\nstart move.b #$95,$A000\nwait stop #$2000\n bra wait\nirq move.b ${data},${data}\n rte\n end start`,
  ]),
];

describe('the bare boards', () => {
  ECHOES.forEach(([cpu, source], index) => {
    it(`bare${cpu} takes console input by interrupt${index === 3 ? ', with the data register two bytes on' : ''}`, () => {
      const machine = createMachine({ board: `bare${cpu}`, acia: 0xa000 });
      machine.load(assemble(`${source}\n`, { cpu }));
      machine.reset();
      machine.type('Hello');
      assert.equal(machine.run({ maxCycles: 1e6 }), 'idle');
      assert.equal(machine.takeOutput(), 'Hello');
    });
  });

  for (const [cpu, last] of [
    ['6809', 0xffff],
    ['6800', 0xffff],
    ['68000', 0xffffff],
  ] as const) {
    it(`bare${cpu} has RAM everywhere but under a ROM`, () => {
      const machine = createMachine({ board: `bare${cpu}`, roms: [{ address: 0x8000, bytes: Uint8Array.of(1, 2) }] });
      const addresses = [0, 0x7fff, 0x8000, 0x8001, 0x8002, last];
      for (const address of addresses) machine.poke(address, 9);
      assert.deepEqual(
        addresses.map((address) => machine.peek(address)),
        [9, 9, 1, 2, 9, 9],
      );
    });
  }
});
