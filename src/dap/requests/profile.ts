import type { Handlers } from '../session';

export const profileRequests: Handlers = {
  /** The counts of each line and routine so far, for a client that shows them itself. */
  'mon68/profile'(session) {
    const profile = session.emulatorFor('Profiling').profile();
    if (!profile) throw new Error('This run is not being profiled. Launch it with "profile": true.');
    return { files: profile.files, routines: profile.routines };
  },
};
