import type { MonitorSymbol } from '../board';

export const WARMS = 0xcd03;

const JUMP_SIZE = 3;
const DOS_ENTRIES =
  'WARMS RENTER INCH INCH2 OUTCH OUTCH2 GETCHR PUTCHR INBUFF PSTRNG CLASS PCRLF NXTCH RSTRIO GETFIL LOAD SETEXT ' +
  'ADDBX OUTDEC OUTHEX RPTERR GETHEX OUTADR INDEC DOCMND STAT';

function jumpTable(start: number, names: string): MonitorSymbol[] {
  return names.split(' ').map((name, index) => {
    return { name, value: start + JUMP_SIZE * index, kind: 'entry', summary: `FLEX's ${name}` };
  });
}

/** What a utility calls. The cold start is not among them, because it is a loader that goes there. */
export const flexEntries: readonly MonitorSymbol[] = [
  ...jumpTable(WARMS, DOS_ENTRIES),
  ...jumpTable(0xd400, 'FMSINT FMSCLS FMS'),
];
