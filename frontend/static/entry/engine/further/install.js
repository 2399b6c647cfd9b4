// The vocabulary that few packs use. It is not in the entry page's own script; importing this adds it to the engine.

import { ON_RANGES } from "../ranges.js";
import { further } from "../unknown.js";
import { FUNCTIONS, SUMMARIES } from "../vocabulary.js";
import { fitRanges, howMany, rangeEnds } from "./fitting.js";
import { median, ofNumbers, ofRanges } from "./functions.js";
import { holeNotes } from "./notes.js";
import { holes, inOrder, restsOnHole, rowForms } from "./rows.js";

Object.assign(FUNCTIONS, ofNumbers, { median });
Object.assign(SUMMARIES, { median });
Object.assign(ON_RANGES, ofRanges);
Object.assign(further, { fitRanges, holeNotes, holes, inOrder, restsOnHole });
further.forms = new Map(Object.entries({ ...rowForms, ends: rangeEnds, how_many: howMany }));
