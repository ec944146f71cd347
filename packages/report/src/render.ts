import type { Study } from "./study/study.js";

// The charting library is slow to load, so it is imported only when a page is drawn.

/** One HTML file of paragraphs, tables and charts, which needs no network. */
export async function renderStudy(study: Study): Promise<string> {
  return (await import("./study/study-page.js")).studyPage(study);
}
