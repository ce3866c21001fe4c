// The licences of the packages whose code is in the bundles.
import fs from 'node:fs';

/** @param inputs the paths of all that was bundled */
export function noticesFor(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(fs.readFileSync(`${folder}/package.json`, 'utf8'));
    const file = fs.readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    const text = file ? fs.readFileSync(`${folder}/${file}`, 'utf8').trim() : `Its licence is ${license}.`;
    return `${name} ${version}\n\n${text}\n`;
  });
  return [`Mon68 contains code from these packages.\n`, ...notices].join(`\n${'-'.repeat(80)}\n\n`);
}
