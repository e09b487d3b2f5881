// Compiles kernel/ to WebAssembly, inside a TypeScript module, so that no host has a file to find or fetch.
// With --check it writes nothing, and fails if that module is out of date.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "..");
const TARGET = path.join(root, "src", "core", "network", "kernel-code.ts");
const OPTIONS =
  "-O3 --enable simd --runtime stub --uncheckedBehavior always --noAssert --use abort= --outFile kernel.wasm";

async function kernelModule() {
  const asc = await import("assemblyscript/asc");
  let code;
  const { error, stderr } = await asc.main(["kernel/index.ts", "--baseDir", root, ...OPTIONS.split(" ")], {
    writeFile: (_name, contents) => void (code = Buffer.from(contents).toString("base64")),
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return `// Built from kernel/ by scripts/build-kernel.js. Do not edit.\nexport const KERNEL_CODE: string =\n  "${code}";\n`;
}

async function buildKernel(check) {
  const text = await kernelModule();
  if (existsSync(TARGET) && readFileSync(TARGET, "utf8").replaceAll("\r", "") === text) return;
  if (check) throw new Error("kernel/ has changed. Run node scripts/build-kernel.js and commit the result.");
  writeFileSync(TARGET, text);
}

buildKernel(process.argv.includes("--check")).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
