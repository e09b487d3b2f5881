const { availableParallelism } = require("node:os");

module.exports = {
  // A browser's test often waits, so one more worker keeps the cores busy. More browsers than four gain nothing.
  maxWorkers: Math.min(4, availableParallelism() + 1),
  testMatch: ["<rootDir>/test/**/*.test.js"],
  testTimeout: 120_000,
  // office-addin-manifest depends on two packages that are ES modules only.
  transform: { "\\.tsx?$|node_modules.(uuid|strip-bom).+\\.js$": ["@swc/jest", { swcrc: true }] },
  transformIgnorePatterns: ["node_modules.(?!.*(uuid|strip-bom))"],
  // Looking a global up through the sandbox makes numeric loops many times slower.
  sandboxInjectedGlobals: ["Math", "Number"],
};
