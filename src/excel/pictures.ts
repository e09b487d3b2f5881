import { chartOf, PAPER, SHARPNESS, svgOf } from "../report/charts";
import type { Figures } from "../report/figures";
import { outlinesFor } from "../report/map/outlines";
import { POINTS_PER_PIXEL, type SheetLayout } from "../report/sheet";

/** A picture as PNG in Base64, since Excel takes no SVG from an add-in. */
async function pngOf({ picture, width, height }: SheetLayout["pictures"][number], figures: Figures): Promise<string> {
  const { init } = await import("../report/echarts");
  const outlines = await outlinesFor([picture]);
  const svg = svgOf(init, chartOf(picture, { width, palette: PAPER, figures, outlines }), width);
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: SHARPNESS * width,
    height: SHARPNESS * height,
  });
  const pen = canvas.getContext("2d")!;
  pen.fillStyle = "white";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png").split(",")[1];
}

/**
 * Ties each picture to its cell, which must be done while rows and columns have their default sizes: Excel misreports
 * a cell's position after others on a scaled screen. The pictures then move with their cells.
 */
export async function addPictures(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  pictures: SheetLayout["pictures"],
  figures: Figures,
): Promise<void> {
  for (const placed of pictures) {
    const png = await pngOf(placed, figures);
    const corner = sheet.getRangeByIndexes(placed.row, placed.column, 1, 1).load("left,top");
    await context.sync();
    const shape = sheet.shapes.addImage(png);
    shape.placement = "OneCell";
    // Just inside the cell, so that rounding cannot tie it to a neighbour.
    shape.left = corner.left + 1;
    shape.top = corner.top + 1;
    shape.width = placed.width * POINTS_PER_PIXEL;
    shape.height = placed.height * POINTS_PER_PIXEL;
    shape.altTextDescription = placed.picture.description;
  }
}
