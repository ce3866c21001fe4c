import { sbugProgram } from './sbug-program';
import { byte, describeBoard } from './suite';

describeBoard({
  title: 'PTMON-69',
  launch: { board: 'ptmon69' },
  source: sbugProgram,
  counter: 'B',
  serviceName: /JSR \[OUTCH\]/,
  banner: /PTMON-69 .*\r\n/,
  prompt: /\n>$/,
  capacity: 1,
  report: (pc) => new RegExp(`PC +SP .*\\s+${pc} `),
  addBreakpoint: (address) => `B${address}`,
  removeBreakpoint: () => 'X',
  showRegisters: 'R',
  counterShown: (value) => new RegExp(`R\\s+PC .*\\s+(\\w{4} ){5}.. ${byte(value)} [^]*>$`),
  setCounter: (value) => `\x02${byte(value)}`,
  setByte: (address, value) => `M${address}${value}\r`,
  go: 'G',
});
