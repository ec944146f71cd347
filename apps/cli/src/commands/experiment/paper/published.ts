/** Total costs from John, Paul, Rajendran and Ziegler (2022): for each setting, a row for each demand stream. */
export interface Published {
  /** The solver that matches each column. */
  readonly solvers: readonly string[];
  readonly costs: Readonly<Record<string, readonly (readonly number[])[]>>;
}

const HEURISTICS = ["hga-pso", "ga", "pso"];

/** 40 periods. A2's optimum is printed as 28767, a repeat of A1's; the figure here is the one that Table 4 implies. */
export const TABLE_3: Published = {
  solvers: ["milp", ...HEURISTICS],
  costs: {
    A: [
      [28767, 31708, 31736, 31741],
      [28907, 29585, 30454, 29585],
      [28286, 31320, 31339, 32659],
    ],
    B: [
      [22455, 22748, 22748, 24575],
      [22667, 23929, 24550, 26498],
      [22792, 24349, 25590, 24605],
    ],
    C: [
      [21174, 22437, 22437, 22661],
      [23542, 23911, 23911, 24349],
      [21380, 22011, 22011, 22085],
    ],
  },
};

/** 400 periods. */
export const TABLE_5: Published = {
  solvers: HEURISTICS,
  costs: {
    A: [
      [319149, 319149, 343580],
      [332389, 332389, 332389],
      [315855, 315855, 321532],
    ],
    B: [
      [242017, 244430, 251753],
      [244800, 246400, 244800],
      [245365, 249352, 249827],
    ],
    C: [
      [230176, 236674, 232833],
      [236357, 240762, 240762],
      [233050, 234933, 234933],
    ],
  },
};
