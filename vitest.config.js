import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["**/*.test.ts"],
    maxWorkers: "100%",
    // Tests are never timed; the limits only catch a hang, even on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Built siblings run as Node loads them: rewriting their imports would slow every simulation.
    server: { deps: { external: [/\/dist\//] } },
  },
});
