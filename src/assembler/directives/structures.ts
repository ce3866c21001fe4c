import { LIMITS } from '../limits';
import type { Pass } from '../pass';
import { LimitError } from '../source-error';
import type { Directives } from './directive';

/** Reserves room for one STRUCT, and names its fields after the label. */
export function declareInstance(pass: Pass, structure: string): void {
  const fields = pass.structures.get(structure)!;
  const { label, address } = pass;
  if (pass.structure?.name.toUpperCase() === structure) pass.fail('A STRUCT cannot hold itself');
  pass.noteWord('structure', pass.mnemonicSpan);
  const own = label?.name;
  pass.defineLabel();
  for (const { name, offset } of label ? fields.slice(0, -1) : []) {
    pass.define(`${label!.name}.${name}`, 'constant', address + offset);
    const outer = pass.structure && pass.structures.get(pass.structure.name.toUpperCase())!;
    if (outer && outer.push({ name: `${own}.${name}`, offset: address + offset }) > LIMITS.structureFields) {
      throw new LimitError(`A STRUCT may have at most ${LIMITS.structureFields} fields`);
    }
  }
  const size = fields.at(-1)!.offset;
  if (label) pass.define(`sizeof{${label.name}}`, 'constant', size);
  pass.input.spend(fields.length, 0);
  pass.occupy('reserved', size, 1);
  if (size > 0 && !pass.offsetsOnly) pass.placements.at(-1)!.fields = fields.slice(0, -1);
}

export const STRUCTURES: Directives = {
  STRUCT: {
    ownsLabel: true,
    run(pass) {
      const label = pass.takeLabel();
      const { name } = label;
      pass.noteWord('structure', label, true);
      if (pass.structure) pass.fail('A STRUCT cannot be defined inside another');
      pass.structure = { keyword: 'STRUCT', line: pass.line, name, resumeAt: pass.address };
      pass.structures.set(name.toUpperCase(), []);
      [pass.address, pass.offsetsOnly] = [0, true];
    },
  },
  'ENDSTRUCT ENDS'(pass) {
    const { name, resumeAt } = pass.structure ?? pass.fail('This ENDSTRUCT has no STRUCT', undefined, 'unopened');
    // The last entry marks the end.
    pass.structures.get(name.toUpperCase())!.push({ name: '', offset: pass.address });
    pass.define(`sizeof{${name}}`, 'constant', pass.address);
    [pass.address, pass.offsetsOnly, pass.structure] = [resumeAt, false, undefined];
  },
};
