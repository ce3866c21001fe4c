import assert from 'node:assert/strict';
import { PROMPT, powerOnTutor } from './tutor-terminal';

const DATA = 'S10520000102D7';
const END = 'S9032000DC';
const RECORDS = `S0030000FC\n${DATA}\n${END}\n`;

describe("TUTOR's ports", () => {
  for (const [port, options] of [
    ['', { hostInput: RECORDS }],
    ['4', { tape: RECORDS }],
  ] as const) {
    it(`LO${port} loads and sets PC, and VE${port} shows what differs`, () => {
      const { command, hex } = powerOnTutor('', options);
      assert.equal(command(`LO${port}`), '');
      assert.equal(hex(0x2000, 2), '0102');
      assert.match(command('.PC'), /=00002000/);
      assert.equal(command(`VE${port}`), '');
      command('MS 2001 FF');
      assert.equal(command(`VE${port}`), 'S1052000.-02\nERROR \n');
    });
  }

  it('LO1 reads the terminal, and adds R0', () => {
    const { type, hex } = powerOnTutor();
    assert.ok(type(`.R0 100\rLO1\r${DATA}\r${END}\r`).endsWith(`${END}\n${PROMPT}`));
    assert.equal(hex(0x2100, 2), '0102');
  });

  it('LO sends its text to the host, and echoes with X', () => {
    const { command, sent } = powerOnTutor('', { hostInput: RECORDS });
    assert.equal(command('LO ;X=TYPE PROG.MX'), RECORDS);
    assert.equal(sent('host'), 'TYPE PROG.MX\r');
  });

  it('reports a wrong checksum, unless told not to check', () => {
    const { command, hex } = powerOnTutor('', { hostInput: `S1052000010200\n${END}` });
    assert.equal(command('LO'), 'S1052000010200 CHKSUM=D7\nERROR \n');
    assert.equal(hex(0x2000, 2), '0000');
    assert.equal(command('LO ;-C'), '');
    assert.equal(hex(0x2000, 2), '0102');
  });

  it('reports a wrong digit', () => {
    assert.equal(powerOnTutor('', { hostInput: `S10520000G02D7\n${END}` }).command('LO'), 'S10520000G02D7NOT HEX=G\n');
  });

  it('gives up on a silent host after about ten seconds, and says how to give it a file', () => {
    const { command, machine, sent } = powerOnTutor();
    assert.equal(command('LO'), '\nTIMEOUT');
    assert.ok(Math.abs(machine.cycles / 4e6 - 10) < 1.5, `${machine.cycles} cycles`);
    assert.match(sent('notices'), /"hostInput"/);
  });

  it('loads from the tape what DU4 recorded, above 64 KB too', () => {
    const { command, hex, sent } = powerOnTutor('', { ram: 64 });
    for (const line of ['MS 20000 00FF55AA', 'DU4 20000 20003', 'BF 20000 20002 0', 'LO4']) command(line);
    assert.equal(hex(0x20000, 4), '00ff55aa');
    assert.match(sent('tape'), /^S0.*\r\nS20802000000FF55AA..\r\nS9030000FC\r\n$/);
  });

  it('sends displays and messages to the port that is named', () => {
    const { command, sent } = powerOnTutor();
    for (const line of ['MD2 2000', '*BYE', 'MD3 3000']) assert.equal(command(line), '');
    assert.match(sent('host'), /^002000 .*\r\nBYE\r$/);
    assert.match(sent('printer'), /^003000 .*\r\n$/);
  });

  it('copies the terminal to the printer from PA to NOPA', () => {
    const { type, sent } = powerOnTutor();
    type('DC 1\rPA\rDC 2\rNOPA\rDC 3\r');
    assert.equal(sent('printer').replaceAll('\r', ''), `${PROMPT}DC 2\n$2=&2\n${PROMPT}NOPA\n`);
  });

  it('waits for a printer that is not ready, until BREAK detaches it', () => {
    const { type, press, command, sent } = powerOnTutor();
    // Port B's lines become outputs, which hides the printer's status.
    assert.match(type('MS 10007 FF\rPA\r'), /\nPRINTER NOT READY\n$/);
    assert.match(press('break'), /BREAK/);
    assert.equal(command('DC 1'), '$1=&1\n');
    assert.equal(sent('printer'), '');
  });

  it('says that the printer is off line, and prints once it is on line again', () => {
    const { type, press, sent } = powerOnTutor();
    press('printer off line');
    assert.match(type('MD3 2000\r'), /\nPRINTER NOT READY\n$/);
    assert.match(press('printer on line'), /> $/);
    assert.match(sent('printer'), /^002000 /);
  });

  it('runs a second ROM at $C000, which is a bus error without one', () => {
    const roms = [{ address: 0xc000, bytes: [0x70, 0x2a, 0x4a, 0xfc] }];
    assert.match(powerOnTutor('', { roms }).type('GO C000\r'), /D0=0000002A/);
    assert.match(powerOnTutor().type('MD C000\r'), /BUS +TRAP ERROR/);
  });

  it('TM joins the terminal to the host until its exit character', () => {
    const { type, sent } = powerOnTutor('', { hostInput: 'login:' });
    assert.equal(type('TM\r'), 'TM\n\n*TRANSPARENT* EXIT=$01 = CTL A\n\nlogin:\n');
    assert.equal(type('me\r\x01'), PROMPT);
    assert.equal(sent('host'), 'me\r\x01\x18');
    assert.match(type('TM Q !\rQ'), /EXIT=\$51 = Q\n[^]*> $/);
    assert.equal(sent('host'), 'Q!');
  });

  it('PF2 sets the nulls that follow each character and each CR', () => {
    const { type, command, sent } = powerOnTutor();
    type('PF2\r\r1\r3\r');
    command('*AB');
    assert.equal(sent('host'), 'A\0B\0\r\0\0\0');
    assert.match(command('PF'), /CHAR NULL=00 01\nC\/R {2}NULL=00 03/);
  });
});
