import { Inflate } from "pako";
import { formatCount, LIMITS } from "../core/limits";
import { Refusal } from "../core/refusal";

const LOCAL_HEADER = 0x04034b50;
const HEADER_BYTES = 30;
const DEFLATED = 8;
const UNSTATED = 0xffffffff;
const CHUNK_BYTES = 16_384;

/** Of the stream that `bytes` starts with, as far as it is sound. The count stops soon after it passes `most`. */
export function inflatedSize(bytes: Uint8Array, most: number): number {
  const stream = new Inflate({ raw: true });
  let size = 0;
  stream.onData = ({ length }): void => void (size += length);
  for (let at = 0; at < bytes.length && size <= most && !stream.ended; at += CHUNK_BYTES)
    stream.push(bytes.subarray(at, at + CHUNK_BYTES));
  return size;
}

/** Measures each part of a zip file before a library unpacks it without a cap. The stated sizes may be false. */
export function refuseLargeArchive(bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let left: number = LIMITS.unpackedBytes;
  for (let at = 0; at >= 0 && at + HEADER_BYTES < bytes.length; at = bytes.indexOf(LOCAL_HEADER & 0xff, at + 1)) {
    if (view.getUint32(at, true) !== LOCAL_HEADER || view.getUint16(at + 8, true) !== DEFLATED) continue;
    const data = bytes.subarray(at + HEADER_BYTES + view.getUint16(at + 26, true) + view.getUint16(at + 28, true));
    const stated = view.getUint32(at + 22, true);
    left -= stated > left && stated !== UNSTATED ? stated : inflatedSize(data, left);
    if (left < 0)
      throw new Refusal(
        `The file unpacks to more than the limit of ${formatCount(LIMITS.unpackedBytes / 1e6)} MB. Copy the model to a workbook of its own.`,
      );
  }
}
