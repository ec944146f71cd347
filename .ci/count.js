// Prints the closing line from vitest's JSON report. A skipped test fails, unless it only lacks the public sales files.
import { readFileSync } from "node:fs";

const report = JSON.parse(readFileSync(process.argv[2], "utf8"));
const tests = report.testResults.flatMap(({ assertionResults }) => assertionResults);
const skipped = tests.filter(({ status }) => status !== "passed" && status !== "failed");
const unexcused = skipped.filter(({ fullName }) => !fullName.includes("public sales"));
for (const { fullName } of unexcused) console.error(`Skipped, which CI does not allow: ${fullName}`);
const brokenFiles = report.testResults.filter(
  ({ status, assertionResults }) => status === "failed" && assertionResults.every((test) => test.status !== "failed"),
);
const failed = report.numFailedTests + brokenFiles.length + unexcused.length;
console.log(`${report.numPassedTests} passed, ${failed} failed`);
process.exitCode = failed > 0 || report.numPassedTests === 0 ? 1 : 0;
