/** A page of findings. Every string in it is text, never markup. */
export interface Study {
  readonly title: string;
  readonly subtitle?: string;
  readonly sections: readonly StudySection[];
}

export interface StudySection {
  readonly heading?: string;
  /** Charts that follow one another are set side by side. */
  readonly blocks: readonly StudyBlock[];
}

export type StudyBlock = Paragraph | List | Table | LineChart | BarChart;

export interface Paragraph {
  readonly kind: "paragraph";
  readonly text: string;
  /** Sets it apart, as something that must not be missed. Default: false. */
  readonly warning?: boolean;
}

export interface List {
  readonly kind: "list";
  readonly entries: readonly string[];
}

/** Rows beyond about 1.5 MB are left out, and counted under the table. */
export interface Table {
  readonly kind: "table";
  readonly caption?: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** How many columns are set left; the others hold figures. Default: 1. */
  readonly textColumns?: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface LineChart {
  readonly kind: "lines";
  readonly title: string;
  readonly note?: string;
  readonly xLabel: string;
  readonly yLabel: string;
  /** Default: false. Points that an axis cannot show are left out, and counted in the note. */
  readonly logX?: boolean;
  /** Default: false. */
  readonly logY?: boolean;
  /** Each value holds until the next point, as a best cost does. Default: false. */
  readonly steps?: boolean;
  /** Points in order of x. Colours go by place, and repeat after eight. */
  readonly series: readonly { readonly name: string; readonly points: readonly Point[] }[];
}

export interface BarChart {
  readonly kind: "bars";
  readonly title: string;
  readonly note?: string;
  readonly valueLabel: string;
  /** Names the values that are stacked in each bar. Default: no legend. */
  readonly parts?: readonly string[];
  readonly bars: readonly { readonly name: string; readonly values: readonly number[] }[];
}
