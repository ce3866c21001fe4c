import type { MonitorSymbol } from '../board';
import { address, servicesCalledBy, type ServiceDetails } from '../shared/symbols';
import { codesOfTrap } from '../shared/trap-codes';

const service = servicesCalledBy((name) => [`MOVE.B  #${name},D7`, 'TRAP    #14']);

const RANGE = {
  inputs: 'A5 is the first byte; A6 is just after the last',
  setUp: ['LEA     text,A5', 'LEA     textEnd,A6'],
};
const SEND = { ...RANGE, outputs: 'A5 equals A6' };
const RECEIVE = {
  inputs: 'A5 is the start of a buffer for 127 characters; A6 is its next free byte',
  outputs: 'A6 is just after the last character',
  setUp: ['LEA     line,A5', 'MOVEA.L A5,A6'],
};
const COPY = {
  inputs: 'A5 points at text that ends with EOT ($04)',
  outputs: 'A5 is BUFFER; A6 is just after the copy',
  setUp: ['LEA     text,A5'],
};
const CHARACTER = { inputs: 'The low byte of D0 is the character', setUp: ["MOVE.B  #'*',D0"] };
const NUMBER = { ...RANGE, outputs: 'D0 is the value; A5 is just after its digits' };
const append = (destroys: string): ServiceDetails => ({
  inputs: 'D0 is the value; A6 is where its text goes',
  outputs: 'A6 is just after the text',
  destroys,
  setUp: ['LEA     text,A6'],
});

/** The functions of TRAP #14. What they may destroy is as the manual has it; this firmware keeps more. */
export const services: readonly MonitorSymbol[] = [
  service(253, 'LINKIT', 'Puts a table of functions in front of the others', {
    inputs: 'A0 points at long words, each a function number and a 24-bit address',
    outputs: "A0 is the long word to store at the table's end",
    destroys: 'D0, D1',
    addsServices: true,
    setUp: ['LEA     table,A0'],
  }),
  service(252, 'FIXDADD', 'Copies text to A6', { ...COPY, inputs: `${COPY.inputs}; A6 is where it goes` }),
  service(251, 'FIXBUF', 'Points A5 and A6 at BUFFER'),
  service(250, 'FIXDATA', 'Copies text to BUFFER', COPY),
  service(249, 'FIXDCRLF', 'Copies CR, LF and text to BUFFER', COPY),
  service(248, 'OUTCH', 'Sends one character to the terminal', {
    ...CHARACTER,
    outputs: 'A0 is ACIA1',
    destroys: 'D0, D1',
  }),
  service(247, 'INCHE', 'Waits for a key, and does not echo it', {
    outputs: 'The low byte of D0 is the character; A0 is ACIA1',
    destroys: 'D1',
  }),
  service(244, 'CHRPRINT', 'Sends one character to the printer', CHARACTER),
  service(243, 'OUTPUT', 'Sends text to the terminal', SEND),
  service(242, 'OUTPUT21', 'Sends text to the host', SEND),
  service(241, 'PORTIN1', 'Reads a line from the terminal, with echo and editing', RECEIVE),
  service(240, 'PORTIN20', 'Reads a line from the host', RECEIVE),
  service(239, 'TAPEOUT', 'Records text on the tape', SEND),
  service(238, 'TAPEIN', 'Reads an S-record from the tape', { ...RECEIVE, outputs: 'A6 is at the last character' }),
  service(237, 'PRCRLF', 'Sends text to the printer', { ...RANGE, destroys: 'D0' }),
  service(236, 'HEX2DEC', 'Writes a signed long word in decimal', append('D0')),
  service(235, 'GETHEX', 'Turns a hex digit into its value', { ...CHARACTER, setUp: [], outputs: 'D0 is 0 to 15' }),
  service(234, 'PUTHEX', 'Writes one hex digit', append('D0')),
  service(233, 'PNT2HX', 'Writes two hex digits', append('D0, D2')),
  service(232, 'PNT4HX', 'Writes four hex digits', append('D0, D1, D2')),
  service(231, 'PNT6HX', 'Writes six hex digits', append('D0, D1, D2')),
  service(230, 'PNT8HX', 'Writes eight hex digits', append('D0, D1, D2')),
  service(229, 'RESTART', "Ends the program and starts TUTOR afresh (the manual's START); supervisor state only", {
    endsProgram: true,
  }),
  service(228, 'TUTOR', 'Ends the program and goes to the prompt; supervisor state only', { endsProgram: true }),
  service(227, 'OUT1CR', 'Sends text, CR and LF to the terminal', {
    ...SEND,
    outputs: 'A5 equals A6; A0 is ACIA1',
    destroys: 'D0, D1',
  }),
  service(226, 'GETNUMA', 'Reads a hex number from text', NUMBER),
  service(225, 'GETNUMD', 'Reads a decimal number from text', NUMBER),
  service(224, 'PORTIN1N', 'Reads a line from the terminal, and echoes no line feed', RECEIVE),
];

function pitSymbols(pit: number): MonitorSymbol[] {
  return [
    address(pit + 0x01, 'PGCR', 'PI/T: general control of the ports'),
    address(pit + 0x03, 'PSRR', 'PI/T: service requests of the ports'),
    address(pit + 0x05, 'PADDR', 'PI/T: directions of port A; 1 is output'),
    address(pit + 0x07, 'PBDDR', 'PI/T: directions of port B; 1 is output'),
    address(pit + 0x09, 'PCDDR', 'PI/T: directions of port C; 1 is output'),
    address(pit + 0x0b, 'PIVR', "PI/T: the ports' interrupt vector"),
    address(pit + 0x0d, 'PACR', 'PI/T: control of port A'),
    address(pit + 0x0f, 'PBCR', 'PI/T: control of port B'),
    address(pit + 0x11, 'PADR', 'PI/T: data of port A'),
    address(pit + 0x13, 'PBDR', 'PI/T: data of port B'),
    address(pit + 0x19, 'PCDR', 'PI/T: data of port C'),
    address(pit + 0x1b, 'PSR', 'PI/T: status of the handshake lines'),
    address(pit + 0x21, 'TCR', 'PI/T: timer control; $A1 runs it with vectored interrupts'),
    address(pit + 0x23, 'TIVR', "PI/T: the timer's interrupt vector"),
    address(pit + 0x25, 'CPR', 'PI/T: the preload, for MOVEP.L; 125,000 counts are a second'),
    address(pit + 0x2d, 'CNTR', 'PI/T: the count, for MOVEP.L'),
    address(pit + 0x35, 'TSR', 'PI/T: timer status; bit 0 is set at zero, and writing 1 clears it'),
  ];
}

/** `spacing` is from an ACIA's control register to its data register. `pit` is one below the PI/T's first register. */
export function symbolsAt({
  acia,
  hostAcia = acia,
  spacing = 2,
  pit,
}: {
  acia: number;
  hostAcia?: number;
  spacing?: number;
  pit?: number;
}): MonitorSymbol[] {
  return [
    ...services,
    address(0x540, 'BUFFER', '128 bytes for the FIX functions'),
    address(0x786, 'SYSSTACK', 'The supervisor stack pointer after reset'),
    address(acia, 'ACIA1', `The terminal's control and status register; its data is ${spacing} higher`),
    address(hostAcia, 'ACIA2', `The host's control and status register; its data is ${spacing} higher`),
    ...(pit === undefined ? [] : pitSymbols(pit)),
    { name: 'EOT', value: 4, kind: 'constant', summary: 'Ends the text for FIXDATA, FIXDADD and FIXDCRLF' },
  ];
}

const TRAP_14 = 0x4e4e;

export const codesOf = codesOfTrap(TRAP_14, 7);
