// Holds small specs for the tests of Prove.

import { moduleText } from "./playground.ts";

/** Both theorems hold for every N, and the module has no behaviour to check. */
export const THEOREMS = moduleText(`CONSTANT N
ASSUME Positive == N \\in Nat /\\ N > 0
THEOREM Double == N + N > N BY Positive
THEOREM Above == N + 2 > 2 BY Positive`);
