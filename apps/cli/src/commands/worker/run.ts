import { once } from "node:events";
import { availableParallelism } from "node:os";
import type { Redis } from "ioredis";
import { parseRedisUrl, type RedisAddress } from "../../jobs/redis/address.js";
import { causeOf, connect, endsWithin } from "../../jobs/redis/connection.js";
import { openQueue, renewQueue } from "../../jobs/redis/layout.js";
import { announce, otherVersions, whoIsThere } from "../../jobs/redis/presence.js";
import { serveQueue } from "../../jobs/redis/serve-queue.js";
import { onStopSignal } from "../../jobs/stop-signal.js";
import { startThreads } from "../../jobs/thread-runner.js";
import { programVersion } from "../../jobs/version.js";
import { counted, note } from "../../terminal/text.js";
import type { WorkerFlags } from "./command.js";

const UPKEEP_MS = 5000;
const STOP_SECONDS = 3;

export async function runWorker({
  redis: url,
  threads = availableParallelism(),
  deadAfter,
}: WorkerFlags): Promise<void> {
  const address = parseRedisUrl(url);
  const presence = await announce(address, "worker", threads);
  const redis = await connect(address).catch((error) => {
    presence.disconnect();
    throw error;
  });
  const stop = new AbortController();
  onStopSignal(() => stop.abort());
  const runner = startThreads(threads);
  const queue = openQueue(redis);
  const worker = serveQueue(redis, runner, { deadAfter, stop: stop.signal });
  const report = reportTrouble(redis, address);
  let solved = 0;
  worker.on("completed", (_, wasSolved) => {
    if (wasSolved) solved++;
  });
  worker.on("failed", (_, error) => note(`A job failed: ${causeOf(error, address)}`));
  worker.on("stalled", () => note("A job lost its worker, and is queued again."));
  worker.on("error", report);

  const versionsNoted = new Set<string>();
  async function upkeep(): Promise<void> {
    await renewQueue(redis, queue);
    for (const version of otherVersions(await whoIsThere(redis, address, "client"))) {
      if (!versionsNoted.has(version)) note(`A client runs version ${version}, whose jobs this worker does not take.`);
      versionsNoted.add(version);
    }
  }
  const timer = setInterval(() => redis.status === "ready" && upkeep().catch(report), UPKEEP_MS);

  note(`Worker ${programVersion} is ready, with ${counted(threads, "thread")} and Redis at ${address.label}.`);
  await once(stop.signal, "abort");
  clearInterval(timer);
  presence.disconnect();
  const closed = Promise.all([worker.close(), runner.close(false)]).then(() => renewQueue(redis, queue));
  await endsWithin(STOP_SECONDS, closed).catch(report);
  note(`Stopped after solving ${counted(solved, "job")}.`);
  // With Redis gone, BullMQ's own connection would go on trying to reach it.
  process.exit();
}

/** Says once when Redis goes and when it is back. Returns a reporter of other errors, which leaves out repeats. */
function reportTrouble(redis: Redis, address: RedisAddress): (error: unknown) => void {
  let lost = false;
  let lastCause = "";
  redis.on("reconnecting", () => {
    if (!lost) note(`Lost Redis at ${address.label}. Trying again until it is back.`);
    lost = true;
  });
  redis.on("ready", () => {
    if (lost) note(`Redis at ${address.label} is back.`);
    lost = false;
  });
  return (error) => {
    const cause = causeOf(error, address);
    if (cause !== lastCause && !/ECONN|EPIPE|Connection is closed/.test(cause)) note(`Redis: ${cause}`);
    lastCause = cause;
  };
}
