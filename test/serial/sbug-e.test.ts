import assert from 'node:assert/strict';
import { sbugE } from '../../src/serial/dialogues/sbug-e';

// None of our boards has this monitor, so its report is tested alone.
describe("SBUG-E's report", () => {
  const report =
    '\r\n -   SP=DFB4  US=1234  DP=20  IX=ABCD  IY=0001\r\n -   PC=2004  A=05  B=FE  CC: E F - I - Z - C \r\n>';

  it("gives the program's registers, with S above the saved frame", () => {
    const registers = { s: 0xdfc0, u: 0x1234, dp: 0x20, x: 0xabcd, y: 1, pc: 0x2004, a: 5, b: 0xfe, cc: 0xd5 };
    assert.deepEqual(sbugE.report.parse(report), registers);
  });

  it('gives nothing if any digit or flag is lost', () => {
    const values = [...report.matchAll(/(?<==[\dA-F]*)[\dA-F]|(?<=CC:.*)[^ \r\n]/g)];
    assert.equal(values.length, 34);
    for (const { index } of values)
      assert.equal(sbugE.report.parse(report.slice(0, index) + report.slice(index + 1)), undefined);
  });
});
