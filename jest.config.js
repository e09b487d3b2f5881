const { availableParallelism } = require("node:os");

module.exports = {
  // Jest would leave one core idle, and more browsers than four gain nothing.
  maxWorkers: Math.min(4, availableParallelism()),
  testMatch: ["<rootDir>/test/**/*.test.js"],
  testTimeout: 120_000,
  transform: {
    "\\.tsx?$": [
      "ts-jest",
      {
        tsconfig: {
          module: "CommonJS",
          target: "ES2022",
          isolatedModules: true,
          esModuleInterop: true,
          jsx: "react-jsx",
          rootDir: ".",
        },
      },
    ],
    // office-addin-manifest depends on two packages that are ES modules only.
    "node_modules.(uuid|strip-bom).+\\.js$": [
      "ts-jest",
      { tsconfig: { module: "CommonJS", allowJs: true, isolatedModules: true, rootDir: "." } },
    ],
  },
  transformIgnorePatterns: ["node_modules.(?!.*(uuid|strip-bom))"],
  // Looking a global up through the sandbox makes numeric loops many times slower.
  sandboxInjectedGlobals: ["Math", "Number"],
};
