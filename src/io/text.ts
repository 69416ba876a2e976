import { readFileSync } from "node:fs";
import { InputError, messageOf } from "../../checker/api/errors.js";

// Node 20 decodes the label "windows-1252" as Latin-1, which lacks these characters at 0x80 to 0x9f.
const windows1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
  }
  return text;
}

/** Without a byte-order mark, UTF-16 shows in the zero bytes of its ASCII characters. */
function utf16Order(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  const mark = bytes.toString("hex", 0, 2);
  if (mark === "fffe" || mark === "feff") return mark === "fffe" ? "utf-16le" : "utf-16be";
  const zeros = [0, 0];
  const start = bytes.subarray(0, 4096);
  start.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  if (zeros[0] + zeros[1] <= start.length / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function decode(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") return decodeUtf32(bytes, mark === "fffe0000");
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // A stray byte must not turn all the UTF-8 around it into other letters.
    const lossy = bytes.toString("utf8");
    if ((lossy.match(/[\x80-\ufffc]/g)?.length ?? 0) > (lossy.match(/\ufffd/g)?.length ?? 0)) return lossy;
    const latin1 = bytes.toString("latin1", mark.startsWith("efbbbf") ? 3 : 0);
    return latin1.replace(/[\x80-\x9f]/g, (byte) => windows1252[byte.charCodeAt(0) - 0x80]);
  }
}

/** Text in UTF-8, UTF-16, UTF-32 or Windows-1252, without its byte-order mark and with `\n` for line ends. */
export const decodeText = (bytes: Uint8Array): string =>
  decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))
    .replace(/^\ufeff+/, "")
    // eslint-disable-next-line no-control-regex -- old Windows tools end a file with Ctrl-Z
    .replace(/\x1a$/, "")
    .replace(/\r*\n|\r/g, "\n");

export function readText(path: string): string {
  try {
    return decodeText(readFileSync(path));
  } catch (cause) {
    throw new InputError({ message: `cannot read ${path}: ${messageOf(cause)}` });
  }
}
