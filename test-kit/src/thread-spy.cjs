// Preloaded into the program by jobs.js. It sees each job as a thread reads it, and knows it by its first retailer's
// first demand. It logs the job, then holds or kills the thread if the test has left a file that asks for it.
const { appendFileSync, existsSync } = require("node:fs");
const { join } = require("node:path");
const { isMainThread } = require("node:worker_threads");

const folder = process.env.THREAD_SPY_FOLDER;
const parse = JSON.parse;

if (!isMainThread) {
  JSON.parse = (...args) => {
    const value = parse(...args);
    const job = value?.solver && value.chain?.retailers[0].demand[0];
    if (job === undefined) return value;
    const asked = (what) => existsSync(join(folder, `${what}-${job}`));
    appendFileSync(join(folder, "log"), `${job} ${process.pid}\n`);
    // Like a solver, it never returns to the event loop.
    while (asked("hold")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    if (asked("kill-thread")) process.exit(7);
    if (asked("kill-process")) process.kill(process.pid, "SIGKILL");
    return value;
  };
}
