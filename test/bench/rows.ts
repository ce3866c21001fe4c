/** `trial` runs one of trials.ts, or the yardstick, at most once in a round. */
export interface Row {
  measure: string;
  least?: number;
  most?: number;
  /** Of the figure. */
  unit?: string;
  figure(trial: (name: string) => any): number;
}

/** The yardstick makes 100 million dispatches, and gives millions a second. */
const yardstickMs = (rate: number) => 100_000 / rate;
const SCORES = [
  ['6809', 1.8],
  ['6800', 1.7],
  ['68000', 3.6],
] as const;

export const ROWS: Row[] = [
  { measure: 'Yardstick', unit: 'M/s', figure: (trial) => trial('yardstick') },
  ...SCORES.flatMap(([cpu, least]): Row[] => [
    { measure: `Score, ${cpu}`, least, figure: (trial) => trial(`plain ${cpu}`) / trial('yardstick') },
    {
      measure: `1,000 breakpoints and 100 data breakpoints against none, ${cpu}`,
      least: 0.9,
      figure: (trial) => trial(`crowded ${cpu}`) / trial(`plain ${cpu}`),
    },
    {
      measure: `Noticing unwritten memory against not, ${cpu}`,
      least: 0.95,
      figure: (trial) => trial(`plain ${cpu}`) / trial(`untracked ${cpu}`),
    },
  ]),
  {
    measure: 'Noticing unwritten memory against not, over ten times the run, 6809',
    least: 0.95,
    figure: (trial) => trial('long untracked') / trial('long tracked'),
  },
  {
    measure: 'assist09 with a 100 Hz timer interrupt against bare6809',
    least: 0.85,
    figure: (trial) => trial('timer 10000') / trial('plain 6809'),
  },
  { measure: 'The same with the timer at 1 kHz', figure: (trial) => trial('timer 1000') / trial('plain 6809') },
  {
    measure: 'A profiled run against a plain one, 6809',
    least: 0.5,
    figure: (trial) => trial('profiled 6809') / trial('plain 6809'),
  },
  {
    measure: 'A two-instruction loop with a false condition on one against none',
    least: 0.2,
    figure: (trial) => trial('tightLoop conditional') / trial('tightLoop plain'),
  },
  {
    measure: 'Reverse Continue to the start with nothing that can stop it against the run',
    most: 0.05,
    figure: (trial) => trial('reverse free'),
  },
  {
    measure: 'Reverse Continue to a write in the first second against the run',
    most: 0.2,
    figure: (trial) => trial('reverse watched'),
  },
  {
    measure: 'Step Back after 107 million instructions against 1 million forward',
    most: 1,
    figure: (trial) => trial('stepBack').back / trial('stepBack').million,
  },
  { measure: 'Peak memory with history full', unit: 'MB', figure: (trial) => trial('memory 1') },
  {
    measure: 'Peak memory of ten times the run against that',
    most: 1.05,
    figure: (trial) => trial('memory 10') / trial('memory 1'),
  },
  {
    measure: 'Assembling 50,000 lines against 5,000',
    most: 12,
    figure: (trial) => trial('assemble').long / trial('assemble').short,
  },
  {
    measure: 'Assembling 50,000 lines against a yardstick run',
    most: 1,
    figure: (trial) => trial('assemble').long / yardstickMs(trial('yardstick')),
  },
  {
    measure: 'Diagnostics after an edit of 10,000 lines against one assembly',
    most: 1.5,
    figure: (trial) => trial('diagnostics'),
  },
  ...['assist09', 'tutor'].map((board): Row => ({
    measure: `A thousand small tests against a yardstick run, ${board}`,
    most: 5,
    figure: (trial) => trial(`smallTests ${board}`) / yardstickMs(trial('yardstick')),
  })),
  ...['ptmon69', 'tutor'].map((board): Row => ({
    measure: `Echoing a 100 KB paste against the same at a million baud, ${board}`,
    most: 2,
    figure: (trial) => trial(`paste ${board}`) / trial(`quickestPaste ${board}`),
  })),
  { measure: 'All the monitors idle at their prompts', most: 2, unit: '% of a core', figure: (trial) => trial('idle') },
  { measure: 'Error of real speed over 5 s', most: 2, unit: '%', figure: (trial) => trial('realSpeed') },
  {
    measure: 'A game that redraws 640 by 480, at real speed',
    least: 60,
    unit: 'frames/s',
    figure: (trial) => trial('game'),
  },
  ...['assist09/hello.asm', 'tutor/hello.x68'].map((example): Row => ({
    measure: `Launch to first stop, ${example}`,
    most: 100,
    unit: 'ms',
    figure: (trial) => trial(`launch ${example}`),
  })),
  {
    measure: 'A step on a real board with ASSIST09, the mean of 30',
    most: 600,
    unit: 'characters',
    figure: (trial) => trial('realStep'),
  },
  { measure: 'Pause at full speed, the slowest of 11', most: 20, unit: 'ms', figure: (trial) => trial('pause') },
];
