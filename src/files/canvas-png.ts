import { chartOf, PAPER, SHARPNESS, svgOf } from "../report/charts";
import type { Figures } from "../report/figures";
import { outlinesFor } from "../report/map/outlines";
import type { SheetLayout } from "../report/sheet";

/** A picture as PNG in Base64, since Excel takes no SVG from an add-in. */
export async function pngOf(
  { picture, width, height }: SheetLayout["pictures"][number],
  figures: Figures,
): Promise<string> {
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
