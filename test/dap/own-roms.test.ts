import assert from 'node:assert/strict';
import path from 'node:path';
import { assemble } from '../../src/assembler/assemble';
import { formatListing } from '../../src/assembler/listing';
import { boards } from '../../src/boards/boards';
import { writeObjectFile } from '../../src/formats/object-file';
import { Client } from '../support/client';
import { folderWith, lineOf } from '../support/files';

const eightBit = (acia) => `
ACIA    EQU     ${acia}
        ORG     $FF00
RESET   LDS     #$01FF          ; @reset
        LDAA    #'>
SEND    STAA    ACIA+1
WAIT    LDAA    ACIA
        LSRA
        BCC     WAIT
        LDAA    ACIA+1
        INCA                    ; @key
        BRA     SEND
        ORG     $FFFE
        FDB     RESET
`;

/** Each prompts, and answers a key with the next letter. */
const ROMS = {
  6809: { address: 0xff00, acia: '$A000', source: eightBit('$A000') },
  6800: { address: 0xff00, acia: '$8004', source: eightBit('$8004') },
  68000: {
    address: 0,
    acia: '$C00001',
    source: `
ACIA    EQU     $C00001
        ORG     0
        DC.L    $20000,RESET
RESET   MOVEQ   #'>',D0         ; @reset
SEND    MOVE.B  D0,ACIA+2
WAIT    BTST    #0,ACIA
        BEQ     WAIT
        MOVE.B  ACIA+2,D0
        ADDQ    #1,D0           ; @key
        BRA     SEND
`,
  },
};

function filesOf(cpu, source) {
  const program = assemble(source, { cpu, fileName: 'rom.asm' });
  const image = writeObjectFile('raw', program.segments, { fill: 0xff });
  return {
    'rom.asm': source,
    'rom.lst': formatListing(program),
    'rom.bin': image,
    'alone/rom.bin': image,
    'alone/from-zero.hex': writeObjectFile('ihex', [{ address: 0, bytes: image }]),
  };
}

describe("the user's own ROM", () => {
  for (const [cpu, { address, acia, source }] of Object.entries(ROMS)) {
    const start = (rom, configure?) => {
      const client = new Client(folderWith(filesOf(cpu, source)));
      Object.assign(client, { source, path: path.join(client.folder, 'rom.asm') });
      return client.launch({ board: `bare${cpu}`, roms: { [address]: rom }, acia, stopOnEntry: true }, () =>
        configure?.(client),
      );
    };

    for (const rom of ['alone/rom.bin', 'alone/from-zero.hex']) {
      it(`boots bare${cpu} from ${rom}, and talks through its ACIA`, async () => {
        const client = await start(rom);
        assert.equal((await client.stopped()).frame.source, undefined);
        assert.equal(await client.number('PC'), address || 8);
        await client.request('continue', { threadId: 1 });
        await client.printed(/>/);
        await client.command('HAL', /IBM/);
      });
    }

    for (const rom of ['rom.bin', 'rom.asm']) {
      it(`is debugged in its source from reset on bare${cpu}, given ${rom}`, async () => {
        const client = await start(rom, (each) => each.setBreakpoints('key'));
        assert.equal((await client.stopped()).line, lineOf(source, 'reset'));
        await client.type('A');
        await client.goTo('continue', 'key');
        assert.equal(await client.number(cpu === '68000' ? 'D0' : 'A'), 0x41);
      });
    }
  }

  for (const { id } of boards.filter(({ processors: [{ cpu, monitor }] }) => monitor && cpu !== '68000')) {
    it(`replaces the monitor of ${id}`, async () => {
      const source = ' ORG $FB00\nGO CLRA\n INCA\n BRA GO\n ORG $FFFE\n FDB GO\n';
      const client = new Client(folderWith({ 'rom.asm': source }));
      await client.launch({ board: id, roms: { $FB00: 'rom.asm' }, stopOnEntry: true });
      assert.equal((await client.stopped()).line, 2);
      assert.equal((await client.go('next')).line, 3);
      assert.match(client.log, /Your ROM replaces/);
    });
  }

  it('is refused with the place of an error in its source', async () => {
    const client = new Client(folderWith({ 'rom.asm': ' ORG $F000\n BRA NOWHERE\n' }));
    assert.match(await client.refusal('launch', { roms: { $F000: 'rom.asm' } }), /rom\.asm:2:6: /);
  });
});
