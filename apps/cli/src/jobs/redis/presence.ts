// Workers and clients show that they are alive by holding a subscription. Redis drops it with the connection, so a
// killed process leaves nothing behind. Channels span databases, hence the number in their names.
import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";
import { programVersion } from "../version.js";
import type { RedisAddress } from "./address.js";
import { causeOf, connect } from "./connection.js";

type Role = "worker" | "client";

export interface Peer {
  readonly version: string;
  readonly threads: number;
}

/** This process counts as present until the returned connection is closed. */
export async function announce(address: RedisAddress, role: Role, threads = 0): Promise<Redis> {
  const redis = await connect(address);
  try {
    await redis.subscribe(`rationer:${address.db}:${role}:${programVersion}:${threads}:${randomUUID()}`);
    return redis;
  } catch (error) {
    redis.disconnect();
    throw new Error(
      `Redis at ${address.label} refused a subscription (${causeOf(error, address)}). Allow the channels rationer:*.`,
    );
  }
}

export async function whoIsThere(redis: Redis, address: RedisAddress, role: Role): Promise<Peer[]> {
  const channels = (await redis.pubsub("CHANNELS", `rationer:${address.db}:${role}:*`)) as string[];
  return channels.flatMap((channel) => {
    const [, version, threads] = /:([\w.+-]{1,80}):(\d{1,4}):[\w-]+$/.exec(channel) ?? [];
    return version === undefined ? [] : [{ version, threads: Number(threads) }];
  });
}

export function otherVersions(peers: readonly Peer[]): string[] {
  return [...new Set(peers.map(({ version }) => version))].filter((version) => version !== programVersion).sort();
}
