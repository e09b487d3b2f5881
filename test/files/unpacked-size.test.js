const { constants, deflateRawSync } = require("node:zlib");
const xlsx = require("@e965/xlsx");
const { repeatableRandom } = require("../../src/core/numbers");
const { inflatedSize } = require("../../src/files/unpacked-size");
const { readWorkbookBytes } = require("../../src/files/read-bytes");

const random = repeatableRandom(5);
const below = (end) => Math.floor(end * random());
const noise = Buffer.from(Array.from({ length: 70_000 }, () => below(256 * random())));
/** Copies of every length, from every distance. */
const echoes = Buffer.concat([
  noise,
  ...Array.from({ length: 3000 }, (_, at) =>
    noise.subarray(-1 - below(600 * random() ** 4 * 50)).subarray(0, at % 300),
  ),
]);

test.each([
  ["stored", { level: 0 }],
  ["fixed", { strategy: constants.Z_FIXED }],
  ["fast", { level: 1 }],
  ["best", { level: 9 }],
])("a %s stream is measured to the byte, whatever follows it", (_, options) => {
  for (const data of [Buffer.alloc(0), Buffer.from("a"), Buffer.alloc(1e6), noise, echoes])
    expect(inflatedSize(Buffer.concat([deflateRawSync(data, options), noise]), Infinity)).toBe(data.length);
});

test("a damaged stream ends the count", () => {
  const packed = deflateRawSync(echoes);
  expect(inflatedSize(packed.subarray(0, 20_000), Infinity)).toBeLessThan(echoes.length);
  for (let at = 0; at < 500; at++) expect(inflatedSize(noise.subarray(at, at + 200), Infinity)).toBeLessThan(300_000);
});

test("a zip file whose parts together unpack past the limit is refused, though it states less", () => {
  const book = xlsx.write(xlsx.utils.book_new(xlsx.utils.aoa_to_sheet([[1]])), { type: "buffer", compression: true });
  const header = book.subarray(0, 30 + book.readUInt16LE(26) + book.readUInt16LE(28));
  const part = Buffer.concat([header, deflateRawSync(Buffer.alloc(10_000_000))]);
  expect(readWorkbookBytes(book, "small.xlsx").workbook.sheets[0].cells).toEqual([[1]]);
  expect(() => readWorkbookBytes(Buffer.concat([...Array(31).fill(part), book]), "vast.xlsx")).toThrow(
    "unpacks to more than the limit of 300 MB",
  );
});
