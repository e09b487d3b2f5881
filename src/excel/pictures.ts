import { pngOf } from "../files/canvas-png";
import type { Figures } from "../report/figures";
import { POINTS_PER_PIXEL, type SheetLayout } from "../report/sheet";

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
