import { Worker } from "node:worker_threads";
import { type Ending, type News, now, type Task } from "./proof.js";

/** How long after the deadline the thread may still hand in GLPK's answer. */
const graceMs = 100;
/** Starting a thread takes longer than a small proof, so one is kept this long for the next. */
const restMs = 2000;
const longestTimerMs = 2 ** 31 - 1;

let resting: { readonly thread: Worker; readonly timer: NodeJS.Timeout } | undefined;

/** Runs a proof on a thread of its own, which is stopped if it overruns the deadline. */
export async function supervise(task: Task, onNews: (news: News) => void): Promise<Ending> {
  const thread = takeThread();
  let timer: NodeJS.Timeout | undefined;
  let reusable = false;
  try {
    return await new Promise<Ending>((resolve, reject) => {
      const wait = task.deadline - now() + graceMs;
      if (wait < longestTimerMs) timer = setTimeout(resolve, wait, "timedOut");
      thread.on("error", (error: Error) => (isGlpkGivingUp(error) ? resolve("doubtful") : reject(error)));
      thread.on("exit", () => resolve("doubtful"));
      thread.on("message", (news: News) => {
        try {
          onNews(news);
        } catch (error) {
          reject(error);
        }
        if (!("ending" in news)) return;
        reusable = true;
        resolve(news.ending);
      });
      thread.postMessage(task);
    });
  } finally {
    clearTimeout(timer);
    thread.removeAllListeners("message").removeAllListeners("exit");
    if (reusable && resting === undefined) rest(thread);
    else void thread.terminate();
  }
}

/** GLPK aborts when it runs out of memory or fails a check of its own. The plans found so far still stand. */
function isGlpkGivingUp(error: Error): boolean {
  return error.name === "RuntimeError";
}

function takeThread(): Worker {
  // The caller's Node flags, such as --input-type, are not meant for this file.
  if (resting === undefined) return new Worker(new URL("./glpk-thread.js", import.meta.url), { execArgv: [] });
  const { thread, timer } = resting;
  resting = undefined;
  clearTimeout(timer);
  thread.ref();
  return thread;
}

function rest(thread: Worker): void {
  thread.removeAllListeners("error");
  thread.unref();
  const timer = setTimeout(() => {
    resting = undefined;
    void thread.terminate();
  }, restMs);
  resting = { thread, timer: timer.unref() };
}
