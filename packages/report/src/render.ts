import type { ModelOf, ReportItem, ReportResult } from "./result.js";
import type { Study } from "./study/study.js";

// The charting library is slow to load, so it is imported only when a page is drawn.

/** One HTML file of paragraphs, tables and charts, which needs no network. */
export async function renderStudy(study: Study): Promise<string> {
  return (await import("./study/study-page.js")).studyPage(study);
}

/** One HTML file with the policies, their cost and service, and charts of the costliest SKUs. It needs no network. */
export async function renderReport<Item extends ReportItem>(
  result: ReportResult<Item>,
  modelOf: ModelOf<Item>,
): Promise<string> {
  return (await import("./plan/plan-page.js")).planPage(result, modelOf as ModelOf);
}
