const markdown = require("markdown-it")();

const STYLE = `body { font: 16px/1.5 "Segoe UI", sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem; color-scheme: light dark }
table { border-collapse: collapse } td, th { border: 1px solid #8886; padding: 0.2rem 0.6rem; text-align: left; vertical-align: top }
pre { background: #8882; padding: 0.6rem; overflow: auto } img { max-width: 100% }`;

/** Anchors as GitHub makes them, so that one link works in both places. */
const anchorOf = (heading) =>
  heading
    .replace(/<[^>]+>|&\w+;/g, "")
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

/** A page of docs/ as HTML for the add-in's help links. */
function helpPage(source) {
  const body = markdown
    .render(source.toString())
    .replace(/<(h[1-3])>(.*?)<\/\1>/g, (_, tag, text) => `<${tag} id="${anchorOf(text)}">${text}</${tag}>`)
    .replace(/href="([\w-]+)\.md/g, 'href="$1.html');
  const title = /<h1[^>]*>(.*?)</.exec(body)[1];
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>${title} - TP Tolerance</title><style>${STYLE}</style>${body}</html>`;
}

module.exports = { helpPage };
