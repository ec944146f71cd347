import { rationer } from "@rationer/test-kit/program";
import { expect, test } from "vitest";
import { hidePasswords } from "../hide-passwords.js";
import { parseRedisUrl } from "./address.js";

test.each([
  ["redis://queue.invalid", { host: "queue.invalid", port: 6379, db: 0, secure: false, password: undefined }],
  [
    "rediss://ann:a%2Fb@[::1]:7000/3",
    { host: "::1", db: 3, secure: true, username: "ann", password: "a/b", label: "[::1]:7000/3" },
  ],
  ["redis://:p@ss@queue.invalid:1/", { password: "p@ss", label: "queue.invalid:1" }],
])("%s is read", (url, address) => {
  expect(parseRedisUrl(url, {})).toMatchObject(address);
});

test("the password may come from the environment, and the URL's goes first", () => {
  const environment = { RATIONER_REDIS_PASSWORD: "a#b" };
  expect(parseRedisUrl("redis://queue.invalid", environment).password).toBe("a#b");
  expect(parseRedisUrl("redis://:own@queue.invalid", environment).password).toBe("own");
});

test.each([
  "",
  "queue.invalid:7000",
  "http://:hunter2@queue.invalid",
  "redis://",
  "redis://:hunter2",
  "redis://ann:12#hunter2@queue.invalid",
  "redis://ann:12/hunter2@queue.invalid",
  "redis://:hunter2%@queue.invalid",
  "redis://:hunter2@queue.invalid:99999",
  "redis://queue.invalid?password=hunter2",
])("%j is refused without being repeated", (url) => {
  expect(() => parseRedisUrl(url, {})).toThrow(/^--redis (?!.*hunter2).*Write redis:\/\/HOST:PORT/);
});

test("ordinary arguments stay readable in messages", () => {
  const commandLine = ["sales@2024.csv", "C:\\data\\a@b.csv", "--only=A@1"];
  expect(hidePasswords(commandLine.join(" "), commandLine)).toBe(commandLine.join(" "));
});

const url = 'redis://:hunter2 "x@queue.invalid:1';
test.each([
  [[url]],
  [["worker", "--redis", "not a URL", `--reddis=${url}`]],
  [["worker", "--redis", "not a URL", "--password=hunter2"]],
  [["worker", "--threads", url]],
  [["optimize", "--chain", url]],
  [["optimize", "--solver", url]],
])("the usage error of %j shows no password", async (args) => {
  const { status, stdout, stderr } = await rationer(args);
  expect(status).toBe(2);
  expect(stderr).toContain("***");
  expect(stdout + stderr).not.toContain("hunter2");
});
