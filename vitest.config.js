import { defineConfig } from "vitest/config";

// Tests share no state but the parser's prediction cache, which is slow to warm up again.
const shared = { isolate: false, testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...shared,
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/{engines,browser}/**"],
        },
      },
      { test: { ...shared, name: "engines", include: ["test/engines/**/*.test.ts"] } },
      { test: { ...shared, name: "browser", include: ["test/browser/**/*.test.ts"] } },
    ],
  },
});
