import type { Host } from '../../emulated/host-link';

/** For a program under test. It may read its files but change none, it is silent, and its clock stands at midnight. */
export function readOnlyHost(host: Host): Host {
  return {
    onSound: undefined,
    obey() {},
    async answer(question) {
      const { kind } = question;
      if (kind === 'time') return { outcome: 'done', milliseconds: 0 };
      if (kind === 'create' || kind === 'remove' || kind === 'choose')
        return { outcome: 'failed', note: 'A program cannot write or choose a file while it is tested.' };
      const answer = await host.answer(question);
      return answer.outcome === 'done' && kind !== 'sound' ? { ...answer, outcome: 'readOnly' } : answer;
    },
  };
}
