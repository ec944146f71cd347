import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { hasRedisServer, type RedisServer, startRedisServer } from "../../../test-kit/src/redis-server.js";
import { checkedOptimizer, generateCatalogue, rounds, type Started, start, type Usage } from "../catalogue-runs.js";
import { type Figure, mean, median, type Suite } from "../suite.js";

const LARGE = "200 stores x 730 days";
const LARGE_SKUS = 4;

function ask(server: RedisServer, ...command: string[]): string[] {
  const reply = execFileSync("redis-cli", ["-h", "127.0.0.1", "-p", String(server.port), ...command], {
    encoding: "utf8",
  });
  return reply.split("\n").filter((line) => line !== "");
}

async function until(what: string, hasHappened: () => boolean): Promise<void> {
  const deadline = Date.now() + 600_000;
  while (!hasHappened()) {
    if (Date.now() > deadline) throw new Error(`Waited in vain for ${what}.`);
    await sleep(250);
  }
}

/** New workers each time, so that like threads they start with cold code. */
async function withWorkers<Value>(
  server: RedisServer,
  count: number,
  work: () => Promise<Value>,
): Promise<[Value, Usage[]]> {
  const workers = Array.from(
    { length: count },
    (): Started => start(["worker", "--redis", server.url, "--threads", "1"]),
  );
  let value: Value;
  try {
    await until("the workers", () => ask(server, "pubsub", "channels", "rationer:*:worker:*").length === count);
    await sleep(500);
    value = await work();
  } finally {
    for (const { child } of workers) child.kill("SIGTERM");
  }
  return [value, await Promise.all(workers.map(({ done }) => done))];
}

async function* workersAgainstThreads(server: RedisServer): AsyncGenerator<Figure> {
  const catalogue = generateCatalogue(200, 10);
  try {
    const optimize = checkedOptimizer(catalogue);
    const seconds: [number[], number[]] = [[], []];
    for (const _ of rounds()) {
      seconds[0].push((await optimize("--threads", "2")).seconds);
      if (ask(server, "keys", "rationer:answer:*").length > 0) throw new Error("An earlier round left its answers.");
      const [queued] = await withWorkers(server, 2, () => optimize("--redis", server.url));
      seconds[1].push(queued.seconds);
    }
    const [threads, workers] = seconds.map(median);
    yield {
      what: "Two one-thread workers against two threads, 200 SKUs x 10 stores x 730 days",
      value: workers / threads,
      unit: "x",
      atMost: 1.2,
      detail: `${workers.toFixed(1)} s against ${threads.toFixed(1)} s; equal answers`,
    };
  } finally {
    catalogue.remove();
  }
}

/** The client is killed once its jobs are queued, so that jobs and then answers stay in Redis to be weighed. */
async function* sizing(server: RedisServer): AsyncGenerator<Figure> {
  const catalogue = generateCatalogue(LARGE_SKUS, 200);
  const kept = (pattern: string): string[] => ask(server, "keys", `rationer:${pattern}`);
  const kilobytes = (pattern: string): number =>
    mean(kept(pattern).map((key) => Number(ask(server, "memory", "usage", key)))) / 1000;
  const queueEntries = `*+*:${"?".repeat(64)}`;
  const client = start([...catalogue.optimize, "--redis", server.url, "--wait", "600"]);
  const killed = client.done.catch(() => {});
  try {
    await until("the jobs", () => kept(queueEntries).length === LARGE_SKUS);
    client.child.kill("SIGKILL");
    await killed;
    const job = kilobytes("data:*") + kilobytes(queueEntries);
    const [, [worker]] = await withWorkers(server, 1, () =>
      until("the answers", () => kept("answer:*").length === LARGE_SKUS),
    );
    const answer = kilobytes("answer:*");
    const optimize = checkedOptimizer(catalogue);
    await optimize("--redis", server.url);
    await optimize();
    const detail = `mean of ${LARGE_SKUS}, with the worker's start`;
    yield {
      what: `A worker's CPU time for a SKU of ${LARGE}`,
      value: worker.cpuSeconds / LARGE_SKUS,
      unit: " s",
      detail,
    };
    yield { what: "That worker's peak memory, on one thread", value: worker.peakMegabytes, unit: " MB" };
    yield { what: "Redis memory for such a job", value: job, unit: " kB" };
    yield { what: "Redis memory for its answer", value: answer, unit: " kB" };
  } finally {
    client.child.kill("SIGKILL");
    catalogue.remove();
  }
}

/** `textbook` keeps this quick. The client's work hardly depends on the solver. */
async function* clientNeeds(server: RedisServer): AsyncGenerator<Figure> {
  const skus = 125;
  const catalogue = generateCatalogue(skus, 200);
  try {
    const flags = ["--redis", server.url, "--solver", "textbook", "--out", catalogue.folder];
    const [client] = await withWorkers(server, 1, () => checkedOptimizer(catalogue)(...flags));
    const detail = `${skus} SKUs of ${LARGE}, 18 million rows, with --out`;
    yield { what: "The client's peak memory", value: client.peakMegabytes, unit: " MB", detail };
    yield { what: "The client's CPU time for a SKU, reading included", value: client.cpuSeconds / skus, unit: " s" };
  } finally {
    catalogue.remove();
  }
}

export const suite: Suite = {
  async *run() {
    if (!hasRedisServer) return console.warn("redis-server is not installed, so this benchmark is skipped.");
    const server = await startRedisServer();
    try {
      for (const part of [workersAgainstThreads, sizing, clientNeeds]) yield* part(server);
    } finally {
      await server.remove();
    }
  },
};
