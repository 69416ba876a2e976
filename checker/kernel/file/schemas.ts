// The build puts the code that ajv writes for these in this module's place, so no built checker compiles anything.
import { Ajv } from "ajv";
import certificateChunk from "../../../schemas/certificate-chunk.json" with { type: "json" };
import certificateHeader from "../../../schemas/certificate-header.json" with { type: "json" };
import certificateOutline from "../../../schemas/certificate-outline.json" with { type: "json" };
import placementHeader from "../../../schemas/placement-header.json" with { type: "json" };
import placementItem from "../../../schemas/placement-item.json" with { type: "json" };

const ajv = new Ajv({ meta: false, validateSchema: false });

export const fitsCertificateChunk = ajv.compile(certificateChunk);
export const fitsCertificateHeader = ajv.compile(certificateHeader);
export const fitsCertificateOutline = ajv.compile(certificateOutline);
export const fitsPlacementHeader = ajv.compile(placementHeader);
export const fitsPlacementItem = ajv.compile(placementItem);
