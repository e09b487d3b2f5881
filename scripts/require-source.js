const path = require("node:path");
const { transformFileSync } = require("@swc/core");

/** Loads a module of src, so that the build can read the declarations of the functions. */
function requireSource(name) {
  require.extensions[".ts"] = (module, file) =>
    module._compile(transformFileSync(file, { module: { type: "commonjs" } }).code, file);
  try {
    return require(path.join(__dirname, "..", "src", name));
  } finally {
    delete require.extensions[".ts"];
  }
}

module.exports = { requireSource };
