/** Reads the commands of a Makefile, a shell or batch script, or a tasks.json. Nothing is run. */

const ASSIGNMENT = /^\s*@?(?:(?:export|set|override|local|readonly)\s+)?"?\$?([a-z_]\w*)\s*(:*=|\?=|\+=)\s*(.*)$/i;
const VARIABLE = /\$\((\w+)\)|\$\{(\w+)\}|\$([a-z_]\w*)|%([a-z_]\w*)%/gi;
/** Ways to say the script's own folder. */
const OWN_FOLDER =
  /\$[({](CURDIR|PWD|workspaceFolder|workspaceRoot)[)}]|\$\((shell )?pwd\)|\$PWD\b|\$PSScriptRoot|%CD%/gi;
const BEFORE_COMMAND = /^(call|exec|wine|time|sudo|env|if|then|do|else|command|!|\w+=.*)$/i;
const LONGEST_LINE = 2000;
const DEEPEST_VARIABLE = 6;

export interface Command {
  /** The program, then its arguments. */
  words: string[];
  /** A variable's value, such as `AS = lwasm`, which a rule of make's own may run. */
  isImplicit: boolean;
}

export function readCommands(script: string, isJson = false): Command[] {
  const lines = (isJson ? tasksAsLines(script) : script)
    .replace(/[ \t][\\^]\r?\n/g, ' ')
    .split(/\r\n?|\n/)
    .map((line) => line.slice(0, LONGEST_LINE).replace(/(^|\s)#.*|^\s*@?(rem\b|::).*/i, ''));
  const variables = new Map<string, string>();
  const others: string[] = [];
  for (const line of lines) {
    const [, name, operator, written] = ASSIGNMENT.exec(line) ?? [];
    if (name === undefined) {
      others.push(line);
      continue;
    }
    const before = variables.get(name);
    const value = written.trim().replace(/^(["'])([^"']*)\1$|^([^"]*)"$/, '$2$3');
    if (operator === '+=') variables.set(name, `${before ?? ''} ${value}`.slice(0, LONGEST_LINE));
    else if (operator !== '?=' || before === undefined)
      variables.set(name, expand(value, new Map(before === undefined ? [] : [[name, before]]), 1));
  }
  const commandsIn = (line: string, isImplicit: boolean): Command[] =>
    expand(line, variables)
      .split(/&&|\|\||[;|]/)
      .map((command) => ({ words: wordsOf(command), isImplicit }))
      .filter(({ words }) => words.length > 0);
  return [
    ...others.flatMap((line) => commandsIn(line, false)),
    ...[...variables.values()].flatMap((value) => commandsIn(`${value} $(ASFLAGS)`, true)),
  ];
}

function expand(text: string, variables: ReadonlyMap<string, string>, rounds = DEEPEST_VARIABLE): string {
  for (let round = 0; round < rounds; round++) {
    text = text
      .replace(OWN_FOLDER, '.')
      .replace(/%~dp0/gi, './')
      .replace(
        VARIABLE,
        (whole, ...names: (string | undefined)[]) => variables.get(names.slice(0, 4).join('')) ?? whole,
      )
      .slice(0, LONGEST_LINE);
  }
  return text;
}

function wordsOf(command: string): string[] {
  const words = (command.replace(/^[\s@+&(-]+/, '').match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? []).map((word) =>
    word.replace(/["']/g, ''),
  );
  const first = words.findIndex((word) => !BEFORE_COMMAND.test(word));
  return first < 0 ? [] : words.slice(first);
}

/** Each task's `command` with its `args`. The file may have comments, so it is not read as JSON. */
function tasksAsLines(json: string): string {
  const tasks = json.matchAll(/"command"\s*:\s*"((?:[^"\\]|\\.)*)"(?:[^{}[]*"args"\s*:\s*\[([^\]]*)\])?/g);
  return [...tasks]
    .map(([, command, args = '']) => `${command} ${args.replace(/[\s,]+(?=")/g, ' ')}`.replace(/\\(.)/g, '$1'))
    .join('\n');
}
