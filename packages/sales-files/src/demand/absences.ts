import { counted, listed, quote } from "../wording.js";
import type { Timeline } from "./timeline.js";

const LONG_STRETCH = { day: 14, week: 4, month: 3, period: 8 };
/** A slow seller has long gaps by chance; this many of its usual gaps in a row hardly ever come about. */
const USUAL_GAPS = 8;

/** Warns of locations that sell nothing for a long stretch. `activity` has a bit for each period with sales. */
export function notesOnAbsences(
  locations: readonly { readonly name: string; readonly activity: Uint8Array | undefined }[],
  { periods, period, label }: Timeline,
): string[] {
  const unit = period ?? "period";
  const absences = locations.flatMap(({ name, activity }) => {
    if (activity === undefined) return [{ length: periods, text: `${quote(name)} (throughout)` }];
    let [longest, end, run, active] = [0, 0, 0, 0];
    for (let index = 0; index < periods; index++) {
      run = activity[index >> 3] & (1 << (index & 7)) ? 0 : run + 1;
      if (run === 0) active++;
      if (run > longest) [longest, end] = [run, index + 1];
    }
    if (longest < Math.max(LONG_STRETCH[unit], USUAL_GAPS * ((periods - longest) / active - 0.75))) return [];
    const when = end === longest ? `before ${label(end)}` : `after ${label(end - longest - 1)}`;
    return [{ length: longest, text: `${quote(name)} (${counted(longest, unit)} ${when})` }];
  });
  if (absences.length === 0) return [];
  const examples = listed(absences.sort((a, b) => b.length - a.length).map(({ text }) => text));
  return [
    `There is a long stretch with no sales at ${examples}. It counts as no demand. ` +
      "If a location has shut for good, delete its rows. If it is open now, its stock will be set too low: " +
      "keep to the dates when it was open, with --from and --to.",
  ];
}
