// Serves the built add-in and the preview page on loopback, with office.js from node_modules.
const { existsSync, readFileSync, statSync } = require("node:fs");
const http = require("node:http");
const path = require("node:path");

const ROOT = path.join(__dirname, "..");
const OFFICE_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const FOLDERS = [
  ["/preview/", "dist/preview"],
  ["/office/", "node_modules/@microsoft/office-js/dist"],
  ["/", "dist/site"],
];
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** The pane's page with two changes: the host is connected first, and office.js comes from here. */
const connected = (html) =>
  html
    .replace(OFFICE_CDN, "/office/")
    .replace("<script", "<script>window.external = parent.host.connect()</script><script");

function respond(request, response, changesPane) {
  const { pathname } = new URL(request.url, "http://localhost");
  if (pathname === "/") return response.writeHead(302, { location: "/preview/index.html" }).end();
  const [prefix, folder] = FOLDERS.find(([start]) => pathname.startsWith(start));
  // The URL parser has resolved every "..", and the path is not decoded, so it stays inside the folder.
  const file = path.join(ROOT, folder, pathname.slice(prefix.length));
  if (!existsSync(file) || !statSync(file).isFile()) return response.writeHead(404).end("Not found");
  const body =
    changesPane && pathname === "/taskpane.html" ? connected(readFileSync(file, "utf8")) : readFileSync(file);
  response
    .writeHead(200, {
      "content-type": TYPES[path.extname(file)] ?? "application/octet-stream",
      "cache-control": "no-cache",
    })
    .end(body);
}

/** Resolves to the server and its address. A port that is taken gives way to a free one. */
function serve({ port = 0, changesPane = true } = {}) {
  const server = http.createServer((request, response) => respond(request, response, changesPane));
  return new Promise((resolve, reject) => {
    server.once("error", (error) => (error.code === "EADDRINUSE" ? server.listen(0, "127.0.0.1") : reject(error)));
    server.once("listening", () => resolve({ server, url: `http://127.0.0.1:${server.address().port}` }));
    server.listen(port, "127.0.0.1");
  });
}

module.exports = { serve, OFFICE_CDN };
