import { Resvg } from "@resvg/resvg-js";
import { init } from "echarts";
import { type Painter, xlsxOf } from "../files/write-workbook";
import type { Book } from "../report/book";
import { chartOf, PAPER, SHARPNESS, svgOf } from "../report/charts";
import { outlinesFor } from "../report/map/outlines";

const paint: Painter = async ({ picture, width }, figures) => {
  const svg = svgOf(
    init,
    chartOf(picture, { width, palette: PAPER, figures, outlines: await outlinesFor([picture]) }),
    width,
  );
  return new Resvg(svg, { background: "white", fitTo: { mode: "zoom", value: SHARPNESS } })
    .render()
    .asPng()
    .toString("base64");
};

export const workbookBytes = async (book: Book): Promise<Buffer> => Buffer.from(await xlsxOf(book, paint));
