import type { StudyBlock } from "@rationer/report";
import { formatCost, formatNumber } from "../../../terminal/text.js";

const MISSING = "-";

export function costCell(cost: number | undefined): string {
  return cost === undefined ? MISSING : formatCost(cost);
}

/** Two decimals, and no minus sign on what rounds to zero. */
export function figureCell(value: number | undefined): string {
  return value === undefined ? MISSING : formatNumber(Math.abs(value) < 0.005 ? 0 : value, 2);
}

export function marked(cell: string, timedOut: boolean): string {
  return timedOut && cell !== MISSING ? `${cell}*` : cell;
}

export function paragraph(text: string): StudyBlock {
  return { kind: "paragraph", text };
}
