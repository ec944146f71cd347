import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { plainSimulate } from "@rationer/test-kit";
import { folderWith, rationer, rationerJson, repositoryRoot, startRationer } from "@rationer/test-kit/program";
import { expect, test, vi } from "vitest";
import { programmeFor } from "./programme.js";

const member = { holdingCost: 1, orderCost: 9, leadTime: 1, maxReviewPeriod: 2 };
const study = {
  chain: { distributor: member, retailerDefaults: { ...member, backlogCost: 4 } },
  settings: [
    {
      name: "A",
      demand: [
        [0, 9],
        [0, 5],
      ],
    },
  ],
  periods: 12,
  streams: 2,
  solvers: ["exact", "ga"],
  seeds: 2,
};
const folderFor = (change) => folderWith({ "study.json": { ...study, ...change } });
const read = (...path) => readFileSync(join(...path), "utf8");
const untimed = ({ runs }) => runs.map(({ seconds, ...run }) => run);

test("every run has the cost of its policy on its chain, on any number of threads", async () => {
  const cwd = folderFor({});
  const result = await rationerJson(["experiment", "study.json", "--threads", "1"], { cwd });
  expect(result.runs.map(({ stream, solver, seed }) => `${stream} ${solver} ${seed}`)).toEqual(
    [1, 2].flatMap((stream) => [`${stream} exact 1`, `${stream} ga 1`, `${stream} ga 2`]),
  );
  for (const { stream, policy, totalCost } of result.runs) {
    expect(plainSimulate(result.chains[stream - 1].chain, policy).totalCost).toBe(totalCost);
  }
  expect(JSON.parse(read(cwd, "study-results", "experiment.json"))).toEqual(result);
  const rows = read(cwd, "study-results", "runs.csv")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const column = rows[0].indexOf("totalCost");
  expect(rows.slice(1).map((row) => Number(row[column]))).toEqual(result.runs.map(({ totalCost }) => totalCost));
  expect(read(cwd, "study-results", "report.html")).toMatch(/Convergence over 12 periods.*<svg/s);
  const onTwo = await rationerJson(["experiment", "study.json", "--threads", "2", "--out", "two"], { cwd });
  expect(untimed(onTwo)).toEqual(untimed(result));
});

test("names stay text in every output", async () => {
  const name = "=1|<img src=x>\u001b[2J\n#";
  const cwd = folderFor({ title: name, settings: [{ ...study.settings[0], name }], solvers: "auto" });
  const { status, stdout } = await rationer(["experiment", "study.json", "--out", "."], { cwd });
  expect([status, stdout.includes("\u001b")]).toEqual([0, false]);
  expect(read(cwd, "experiment.md")).toContain("| =1\\|\\<img src=x\\>\\\\u001b\\[2J\\\\u000a\\# | auto |");
  expect(read(cwd, "runs.csv")).toContain("\"'=1|");
  expect(read(cwd, "report.html")).not.toContain("<img");
});

test("a refusal is said once, and the other results are kept", async () => {
  const cwd = folderFor({ solvers: "descent", rules: ["pfr", "appropriate-share"] });
  const { status, stdout, stderr } = await rationer(["experiment", "study.json", "--json"], { cwd });
  expect(status).toBe(2);
  expect(stderr.match(/error: .*/g)).toEqual([expect.stringMatching(/appropriate-share failed .* 1 more solve/)]);
  expect(JSON.parse(stdout)).toMatchObject({ runs: { length: 2 }, failures: { length: 2 } });
});

test("a stopped run keeps what is finished, even without --out, and resumes", async () => {
  const cwd = folderFor({ solvers: "ga", streams: 1, seeds: 30, periods: 150 });
  const args = ["experiment", "study.json", "--threads", "1", "--json"];
  const { child, done } = startRationer(args, { cwd });
  const kept = () => readdirSync(join(cwd, "study-results", ".finished")).length;
  await vi.waitFor(() => expect(kept()).toBeGreaterThan(1), { timeout: 120_000, interval: 10 });
  child.kill("SIGINT");
  const stopped = await done;
  const part = JSON.parse(stopped.stdout);
  expect([stopped.status, part.interrupted]).toEqual([1, true]);
  expect(read(cwd, "study-results", "experiment.md")).toContain(`Stopped with ${part.runs.length} of 30 solves`);
  const whole = JSON.parse((await rationer(args, { cwd })).stdout);
  expect([whole.runs.length, whole.interrupted]).toEqual([30, undefined]);
  // Equal timings show that these were not solved again.
  expect(whole.runs).toEqual(expect.arrayContaining(part.runs));
});

test.each([
  [{ ...study, streams: 0 }, /study.json: streams is 0/],
  [study.chain, /study.json: This is a chain file/],
  [[1], /study.json: The experiment is \[1\]/],
])("a bad file is refused before anything is written", async (content, message) => {
  const cwd = folderWith({ "study.json": content });
  const { status, stderr } = await rationer(["experiment", "study.json"], { cwd });
  expect([status, stderr, existsSync(join(cwd, "study-results"))]).toEqual([2, expect.stringMatching(message), false]);
});

test("with no file it sets out the paper's tables, and says what is unpublished and unproven", async () => {
  const { status, stdout } = await rationer(["experiment", "--quick", "--time-limit", "0.02"], { cwd: folderWith() });
  expect(status).toBe(0);
  expect(stdout).toMatch(/unpublished.*time limit stopped.*Table 3.*28,767.*Table 4.*Table 5.*Table 6.*Figure 2/s);
});

const examples = join(repositoryRoot, "examples/experiments");

test.each(readdirSync(examples))("the example %s is a valid experiment", async (file) => {
  const { parts } = await programmeFor(join(examples, file), { seed: 1, quick: true });
  expect(parts[0].length).toBeGreaterThan(0);
});
