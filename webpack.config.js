const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const HtmlPlugin = require("html-webpack-plugin");
const TerserPlugin = require("terser-webpack-plugin");
const webpack = require("webpack");
const { helpPage } = require("./scripts/help-pages");
const { requireSource } = require("./scripts/require-source");

const DEVELOPMENT_URL = "https://localhost:3000/";

const typescript = { test: /\.tsx?$/, exclude: /node_modules/, loader: "swc-loader" };
const common = (name) => ({
  name,
  context: __dirname,
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  output: { path: path.join(__dirname, "dist", name), clean: true, chunkFilename: "[name].[contenthash:8].js" },
  cache: { type: "filesystem", buildDependencies: { config: [__filename] } },
  performance: false,
  stats: "errors-warnings",
});

/** Writes functions.json, and tells the page which functions to register. */
const declareFunctions = (url) => (compiler) => {
  const { metadataFor, signatures } = requireSource("functions/metadata");
  new webpack.DefinePlugin({ BUILT_SIGNATURES: `(${JSON.stringify(signatures())})` }).apply(compiler);
  compiler.hooks.thisCompilation.tap("declareFunctions", (compilation) =>
    compilation.hooks.processAssets.tap("declareFunctions", () =>
      compilation.emitAsset("functions.json", new webpack.sources.RawSource(JSON.stringify(metadataFor(url), null, 2))),
    ),
  );
};

// HiGHS imports this only under Node.
const withoutNode = () => new webpack.IgnorePlugin({ resourceRegExp: /^node:module$/ });

const site = (url = DEVELOPMENT_URL) => ({
  ...common("site"),
  entry: { taskpane: "./src/taskpane/main.ts", page: "./src/page/main.ts" },
  module: { rules: [typescript] },
  // Under webpack's own minifier the pane renders nothing, and reports no error.
  optimization: { minimizer: [new TerserPlugin({ minify: TerserPlugin.swcMinify, exclude: /xlsx-/ })] },
  plugins: [
    declareFunctions(url),
    new HtmlPlugin({
      filename: "taskpane.html",
      template: "./src/taskpane/taskpane.html",
      chunks: ["taskpane"],
      hash: true,
      minify: false,
    }),
    new HtmlPlugin({ template: "./src/page/index.html", chunks: ["page"], hash: true, minify: false }),
    new CopyPlugin({
      patterns: [
        { from: "assets/*.png" },
        { from: "examples/*.xlsx" },
        { from: "docs/*.md", to: "help/[name].html", transform: helpPage, noErrorOnMissing: true },
        { from: "docs/*.png", to: "help/[name].png", noErrorOnMissing: true },
      ],
    }),
    withoutNode(),
  ],
});

const preview = () => ({
  ...common("preview"),
  entry: { preview: "./preview/main.ts", harness: "./preview/harness.ts" },
  module: { rules: [typescript, { test: /\.css$/, use: ["style-loader", "css-loader"] }] },
  // Minified, Univer never renders. Nothing here is shipped, so the other passes are spared too.
  optimization: { minimize: false, concatenateModules: false, innerGraph: false, usedExports: false },
  plugins: [
    new HtmlPlugin({ template: "./preview/index.html", chunks: ["preview"], minify: false }),
    new HtmlPlugin({ filename: "harness.html", title: "Harness", chunks: ["harness"] }),
    withoutNode(),
  ],
});

/** The default is the development server that sideloading starts. Only that asks for a certificate. */
module.exports = async (env) => ({
  ...site(),
  devServer: env.WEBPACK_SERVE && {
    host: "localhost",
    port: Number(new URL(DEVELOPMENT_URL).port),
    headers: { "Access-Control-Allow-Origin": "*" },
    server: { type: "https", options: await require("office-addin-dev-certs").getHttpsServerOptions() },
  },
});
Object.assign(module.exports, { site, preview, DEVELOPMENT_URL });
