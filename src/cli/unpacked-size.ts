import { inflateRawSync } from "node:zlib";
import { formatCount, LIMITS } from "../core/limits";
import { Refusal } from "../core/refusal";

const LOCAL_HEADER = Buffer.from("PK\x03\x04", "latin1");
const DEFLATED = 8;

/** Unpacks each part of a zip file under a cap before a library does so without one. The stated sizes may be false. */
export function refuseLargeArchive(bytes: Buffer): void {
  let left: number = LIMITS.unpackedBytes;
  for (
    let at = bytes.indexOf(LOCAL_HEADER);
    at >= 0 && at + 30 < bytes.length;
    at = bytes.indexOf(LOCAL_HEADER, at + 4)
  ) {
    if (bytes.readUInt16LE(at + 8) !== DEFLATED) continue;
    const data = bytes.subarray(at + 30 + bytes.readUInt16LE(at + 26) + bytes.readUInt16LE(at + 28));
    try {
      const stated = bytes.readUInt32LE(at + 22);
      left -=
        stated > left && stated !== 0xffffffff ? stated : inflateRawSync(data, { maxOutputLength: left + 1 }).length;
    } catch (error) {
      // Anything else is damage, which the reader reports.
      if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") left = -1;
    }
    if (left < 0)
      throw new Refusal(
        `The file unpacks to more than the limit of ${formatCount(LIMITS.unpackedBytes / 1e6)} MB. Copy the model to a workbook of its own.`,
      );
  }
}
