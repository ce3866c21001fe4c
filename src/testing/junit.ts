import { visible } from '../text/visible';
import type { TestResult } from './run-tests';

/** The results of one program. */
export interface Suite {
  name: string;
  results: TestResult[];
}

/** JUnit's XML, as CI services and marking tools read it. @param nameOf gives a file's name for the report */
export function writeJUnit(suites: readonly Suite[], nameOf: (file: string) => string): string {
  const all = suites.flatMap(({ results }) => results);
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: 'mon68', ...totalsOf(all) })}>`,
    ...suites.flatMap(({ name, results }) => [
      `  <testsuite${attributes({ name, ...totalsOf(results) })}>`,
      ...results.flatMap((result) => caseOf(result, name, nameOf)),
      '  </testsuite>',
    ]),
    '</testsuites>',
  ];
  return `${lines.join('\n')}\n`;
}

function caseOf(result: TestResult, classname: string, nameOf: (file: string) => string): string[] {
  const { test, outcome, failures, output, cycles } = result;
  const element = outcome === 'error' ? 'error' : 'failure';
  const details = failures.map(({ file, line, message }) => `${nameOf(file)}:${line}: ${message}`).join('\n');
  const place = { file: nameOf(test.file), line: test.line };
  const inner = [
    cycles !== undefined && `<properties><property${attributes({ name: 'cycles', value: cycles })}/></properties>`,
    details && `<${element}${attributes({ message: failures[0].message })}>${escape(details)}</${element}>`,
    output && `<system-out>${escape(output)}</system-out>`,
  ];
  return [
    `    <testcase${attributes({ name: test.name, classname, ...place, time: secondsOf([result]) })}>`,
    ...inner.filter(Boolean).map((line) => `      ${line}`),
    '    </testcase>',
  ];
}

function totalsOf(results: readonly TestResult[]): Record<string, string | number> {
  const count = (wanted: string): number => results.filter(({ outcome }) => outcome === wanted).length;
  return { tests: results.length, failures: count('failed'), errors: count('error'), time: secondsOf(results) };
}

function secondsOf(results: readonly TestResult[]): string {
  return (results.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000).toFixed(3);
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escape(String(value))}"`)
    .join('');
}

/** XML cannot hold a control code even as an entity. */
function escape(text: string): string {
  const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
  return visible(text).replace(/[&<>"]/g, (character) => entities[character]);
}
