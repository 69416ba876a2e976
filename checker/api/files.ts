/** Entry point: reading certificates, signatures and bundles on Node. */
export { checkBag } from "../bag/check.js";
export { walk } from "../bag/folder.js";
export { startOf } from "../bag/kind.js";
export { isBag, isPlainPath, layout, signatures, versionLabel } from "../bag/layout.js";
export { isSmt, isSource, stemOf } from "../bag/names.js";
export type { Content, Hash } from "../host.js";
export { base64, hex } from "../kernel/file/bytes.js";
export { lines } from "../kernel/file/lines.js";
export { survey, type Survey, type Tally } from "../kernel/file/survey.js";
export { treesOf } from "../kernel/file/trees.js";
export { disk, nodeHost } from "../node/host.js";
export { contentsOf, type Contents } from "../output/contents.js";
export { fields } from "../signature/fields.js";
export {
  checkSignature,
  fingerprint,
  namespace,
  preamble,
  readKey,
  signedData,
  signingKey,
} from "../signature/signature.js";
export { identify } from "../signature/signers.js";
