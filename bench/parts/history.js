// Exports of shipments: `tp` from the file to its answers, as the rows grow.
const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { repeatableRandom } = require("../../dist/node/core/numbers");
const { heading, isolated, peakMegabytes, row, timed } = require("../harness");

const HEADINGS = ["Shipment ID", "Ship date", "Origin", "Destination", "Tonnes", "Freight paid"];

/** A year of 8 plants and 300 customers. */
function* shipments(count) {
  const random = repeatableRandom(27);
  const below = (end) => Math.floor(end * random());
  const rates = Array.from({ length: 2400 }, () => 10 + 50 * random());
  for (let at = 0; at < count; at++) {
    const [lane, tonnes, day] = [below(2400), (50 + below(200)) / 10, new Date(Date.UTC(2026, 0, 1 + below(365)))];
    const paid = Math.round(tonnes * rates[lane] * (90 + 20 * random())) / 100;
    yield [`S${at}`, day, `Plant ${lane % 8}`, `Customer ${lane >> 3}`, tonnes, paid];
  }
}

async function write(file, count) {
  if (file.endsWith(".csv")) {
    const lines = Array.from(shipments(count), ([id, day, ...rest]) => [id, day.toISOString().slice(0, 10), ...rest]);
    return writeFileSync(file, [HEADINGS, ...lines].join("\n"));
  }
  const { WorkbookWriter } = require("exceljs").stream.xlsx;
  const book = new WorkbookWriter({ filename: file, useSharedStrings: true, useStyles: true });
  const sheet = book.addWorksheet("Export");
  for (const line of [HEADINGS, ...shipments(count)]) sheet.addRow(line).commit();
  await book.commit();
}

async function measure(file) {
  const [time, text] = await timed(() => require("../../dist/node/cli/command").run([file]));
  const { user, system } = process.cpuUsage();
  return { time, processor: (user + system) / 1000, megabytes: peakMegabytes(), summed: /Summed (\S+)/.exec(text)[1] };
}

function run() {
  const folder = mkdtempSync(path.join(tmpdir(), "tp-history-"));
  heading("Rows summed", "File", "Time (aim: 15000)", "Processor", "Peak MB (aim: 1000)");
  for (const ending of [".csv", ".xlsx"])
    for (const count of [50_000, 150_000, 500_000]) {
      const file = path.join(folder, `export${ending}`);
      isolated(__filename, "write", file, count);
      const { time, processor, megabytes, summed } = isolated(__filename, "measure", file);
      row(summed, ending, time, processor, megabytes);
    }
  rmSync(folder, { recursive: true });
}

module.exports = { measure, run, write };
