import { isIP } from "node:net";
import { InputError } from "@rationer/core-model";
import { Redis } from "ioredis";
import { messageOf } from "../../errors.js";
import type { RedisAddress } from "./address.js";

const CONNECT_SECONDS = 10;

/** The first attempt must succeed. After that the connection mends itself, and commands wait for it. */
export async function connect(address: RedisAddress): Promise<Redis> {
  const { host, port, db, username, password, secure } = address;
  const redis = new Redis({
    host,
    port,
    db,
    username,
    password,
    tls: secure ? { servername: isIP(host) ? undefined : host } : undefined,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => Math.min(100 * attempt, 1000),
    keepAlive: 10_000,
    disconnectTimeout: 100,
  });
  const failed = new Promise<never>((_, reject) => redis.on("error", reject));
  try {
    // The ping comes after the choice of database, whose failure ioredis reports only as an event.
    const answered = Promise.race([failed, redis.connect().then(() => redis.ping())]);
    if (!(await endsWithin(CONNECT_SECONDS, answered))) throw new Error(`no answer in ${CONNECT_SECONDS} seconds`);
    return redis;
  } catch (error) {
    redis.disconnect();
    throw connectionError(error, address);
  }
}

/** Whether `work` ends in time. A command to a lost Redis would wait for ever. */
export function endsWithin(seconds: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, 1000 * seconds, false);
    work.then(() => resolve(true), reject).finally(() => clearTimeout(timer));
  });
}

/** An error's text without the password, which a server may quote back. */
export function causeOf(error: unknown, { password }: RedisAddress): string {
  const cause = messageOf(error) || String((error as NodeJS.ErrnoException).code);
  return password ? cause.replaceAll(password, "***") : cause;
}

function connectionError(error: unknown, address: RedisAddress): Error {
  const redis = `Redis at ${address.label}`;
  const message = messageOf(error);
  if (/^(NOAUTH|WRONGPASS|ERR invalid password)/.test(message)) {
    return new InputError(
      `${redis} ${address.password ? "refused the password or the user" : "wants a password"}. ` +
        "Put the right one in RATIONER_REDIS_PASSWORD, or write redis://:PASSWORD@HOST:PORT.",
    );
  }
  if (message.includes("DB index")) {
    return new InputError(`${redis} has no database ${address.db}. Give a lower number after the port, or none.`);
  }
  // A protocol error quotes the bytes that came back, which can be our own greeting.
  const cause = message.startsWith("Protocol error") ? "what answers there is not Redis" : causeOf(error, address);
  return new Error(
    `Could not reach ${redis} (${cause}). Check the address, and that redis-server is running and listens on it.`,
  );
}
