/** Set by build.js: a digest of the program's code. */
declare const RATIONER_BUILD: string;

/** Equal only between programs that run the same code, and so give the same answers. */
export const programVersion: string = `${RATIONER_VERSION}+${RATIONER_BUILD}`;
