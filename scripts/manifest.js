const path = require("node:path");
const { setXmlElementValue } = require("office-addin-manifest");
const { ManifestHandlerXml } = require("office-addin-manifest/lib/manifestHandler/manifestHandlerXml");
const { version } = require("../package.json");
const { DEVELOPMENT_URL } = require("../webpack.config");

/** The site's address, with the closing slash that relative paths need. */
function siteUrl(text = DEVELOPMENT_URL) {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:" || url.search || url.hash || url.username) {
    throw new Error(`--url must be a plain HTTPS address, such as https://example.com/tp/, not "${text}".`);
  }
  return url.href.replace(/\/?$/, "/");
}

/** Writes manifest.xml to `target` with the package's version and the site's address. */
async function stampManifest(target, url) {
  const source = await new ManifestHandlerXml(path.join(__dirname, "..", "manifest.xml")).modifyManifest();
  const manifest = JSON.parse(JSON.stringify(source).replaceAll(DEVELOPMENT_URL, () => url));
  setXmlElementValue(manifest.OfficeApp, "Version", `${version}.0`);
  await new ManifestHandlerXml(target).writeManifestData(manifest);
}

module.exports = { siteUrl, stampManifest };
