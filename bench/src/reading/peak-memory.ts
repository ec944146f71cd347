// Loaded with --import into a process that is measured. File descriptor 3 is the benchmark's.
import { writeSync } from "node:fs";

process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS / 1024)));
