/**
 * The shapes that the lines of a certificate must have (SPEC.md, section 2). The build puts the code that ajv writes
 * for these in this module's place, so no built checker compiles anything.
 */
import { Ajv } from "ajv";
import certificateChunk from "../../../schemas/certificate-chunk.json" with { type: "json" };
import certificateHeader from "../../../schemas/certificate-header.json" with { type: "json" };
import certificateOutline from "../../../schemas/certificate-outline.json" with { type: "json" };

const ajv = new Ajv({ meta: false, validateSchema: false });

export const fitsCertificateChunk = ajv.compile(certificateChunk);
export const fitsCertificateHeader = ajv.compile(certificateHeader);
export const fitsCertificateOutline = ajv.compile(certificateOutline);
