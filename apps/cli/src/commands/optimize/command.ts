import type { Command } from "commander";

export function addOptimize(_program: Command): void {}
