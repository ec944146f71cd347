import type { Command } from "commander";

export function addRation(_program: Command): void {}
