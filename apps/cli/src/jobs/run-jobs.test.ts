import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { answersIn, catalogueOf, salesOf, skuName, startOtherVersion, until, upTo } from "@rationer/test-kit/jobs";
import { repositoryRoot } from "@rationer/test-kit/program";
import { describe, expect, test } from "vitest";

const recordsIn = (folder) =>
  readdirSync(join(folder, "out/.finished")).map((name) => join(folder, "out/.finished", name));

describe("on threads", () => {
  test("three threads give what one gives, in the same order, and no bar goes into a pipe", async () => {
    const catalogue = catalogueOf(upTo(100));
    const one = await catalogue.optimize("--threads", "1").done;
    const three = await catalogue.optimize("--threads", "3").done;
    expect(answersIn(one).map(({ sku }) => sku)).toEqual(upTo(100).map(skuName));
    expect(answersIn(three)).toEqual(answersIn(one));
    expect(three.stderr).not.toContain("of 100 SKUs");
  });

  test("SKUs with equal input are solved once, and each gets the answer", async () => {
    const catalogue = catalogueOf([5, 6, 5]);
    const [first, , third] = answersIn(await catalogue.optimize().done);
    expect(third).toEqual({ ...first, sku: skuName(3) });
    expect(catalogue.begun(5)).toHaveLength(1);
  });

  test("a thread that dies costs its own SKU and no other", async () => {
    const catalogue = catalogueOf(upTo(6));
    catalogue.make(2, "kill-thread");
    catalogue.make(3, "kill-thread");
    const run = await catalogue.optimize("--threads", "1").done;
    expect(run.status).toBe(1);
    expect(answersIn(run).map(({ sku }) => sku)).toEqual([1, 4, 5, 6].map(skuName));
    expect(JSON.parse(run.stdout).failures).toEqual(
      [2, 3].map((job) => ({ sku: skuName(job), message: expect.stringContaining("died") })),
    );
  });

  test.each(["SIGINT", "SIGTERM"])(
    "%s stops a solve that would never end, and keeps what is finished",
    async (signal) => {
      const catalogue = catalogueOf(upTo(6));
      catalogue.make(4, "hold");
      const run = catalogue.optimize("--threads", "1");
      await until(() => catalogue.begun(4).length > 0);
      run.child.kill(signal);
      const ended = await run.done;
      expect(answersIn(ended).map(({ sku }) => sku)).toEqual(upTo(3).map(skuName));
      expect(JSON.parse(ended.stdout).interrupted).toBe(true);
      expect(JSON.parse(ended.stdout).failures ?? []).toEqual([]);
    },
  );

  const hasScript = spawnSync("script", ["--version"]).status === 0;
  test.skipIf(!hasScript)("a terminal gets a bar (needs util-linux's script)", async () => {
    const { folder, optimizeArgs } = catalogueOf(upTo(3));
    const command = `"$NODE" "$PROGRAM" ${optimizeArgs.join(" ")} >result.json`;
    const program = join(repositoryRoot, "apps/cli/bin/rationer.js");
    const env = { ...process.env, TERM: "xterm", NODE: process.execPath, PROGRAM: program };
    await once(spawn("script", ["-qec", command, "screen"], { cwd: folder, env, stdio: "ignore" }), "close");
    expect(readFileSync(join(folder, "screen"), "utf8")).toContain("] 3 of 3 SKUs");
    expect(JSON.parse(readFileSync(join(folder, "result.json"), "utf8")).items).toHaveLength(3);
  });
});

describe("resuming through --out", () => {
  test("a killed run goes on from what it had finished, and solves torn and misplaced records again", async () => {
    const catalogue = catalogueOf(upTo(12));
    const expected = answersIn(await catalogue.optimize().done);
    catalogue.forgetSolves();
    const release = catalogue.make(9, "hold");
    const killed = catalogue.optimize("--threads", "1", "--out", "out");
    await until(
      () =>
        catalogue.begun(9).length > 0 &&
        recordsIn(catalogue.folder).filter((path) => path.endsWith(".gz")).length === 8,
    );
    killed.child.kill("SIGKILL");
    await killed.done;
    release();
    const [torn, misplaced, whole] = recordsIn(catalogue.folder);
    writeFileSync(torn, readFileSync(torn).subarray(0, -5));
    writeFileSync(misplaced, readFileSync(whole));
    catalogue.forgetSolves();

    const again = await catalogue.optimize("--out", "out").done;
    expect(answersIn(again)).toEqual(expected);
    expect(catalogue.solves()).toHaveLength(6);
    expect(again.stderr).toContain("Reused 6 of 12 SKUs");
  });

  test("nothing is reused for other demand, another seed or another version, and stale records go", async () => {
    const catalogue = catalogueOf([1, 2]);
    const { folder } = catalogue;
    await catalogue.optimize("--out", "out").done;
    const lastYear = new Date(Date.now() - 365 * 86_400_000);
    for (const path of recordsIn(folder)) utimesSync(path, lastYear, lastYear);

    writeFileSync(join(folder, "sales.csv"), salesOf([1, 3]));
    catalogue.forgetSolves();
    await catalogue.optimize("--out", "out").done;
    expect(catalogue.solves().map(({ job }) => job)).toEqual([3]);
    expect(recordsIn(folder)).toHaveLength(2);

    await catalogue.optimize("--out", "out", "--seed", "2").done;
    expect(recordsIn(folder)).toHaveLength(4);

    const other = await startOtherVersion([...catalogue.optimizeArgs, "--out", "out"], folder).done;
    expect(other.stderr).not.toContain("Reused");
    expect(recordsIn(folder)).toHaveLength(6);
  });
});
