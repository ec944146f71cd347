/** Set by build.js. */
declare const RATIONER_VERSION: string;
