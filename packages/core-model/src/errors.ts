import { distance } from "fastest-levenshtein";

/** Input that the user can put right. The message names the place, the cause and the cure. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** The candidate that `name` is most likely a slip for, or undefined where none is within `mostEdits` (default: any). */
export function nearestName(
  name: string,
  candidates: Iterable<string>,
  mostEdits: number = Number.POSITIVE_INFINITY,
): string | undefined {
  const wanted = name.slice(0, 200).toLowerCase();
  let nearest: string | undefined;
  let least = mostEdits + 1;
  for (const candidate of candidates) {
    const edits = distance(wanted, candidate.slice(0, 200).toLowerCase());
    if (edits < least) {
      least = edits;
      nearest = candidate;
    }
  }
  return nearest;
}
