// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { testAgreement, testDifferences } from "../eti/comparison.ts";

const RANDOM = import.meta.resolve("./scenarios.ts");
const FIXED = import.meta.resolve("./routine_scenarios.ts");

testAgreement("random forms agree with libformw", RANDOM, "plain", 30);
testAgreement("random forms with typed fields agree with libformw", RANDOM, "typed", 15);
testAgreement("random forms of accented text agree with libformw", RANDOM, "accented", 8);
testAgreement("random edits of wide text agree with libformw", RANDOM, "wide", 15);
testAgreement("the built-in types judge random texts as libformw does", RANDOM, "checks", 20);
testAgreement("forms refuse what libformw refuses, and have its defaults", FIXED, "refusals");
testAgreement("new and linked types work as in libformw", FIXED, "customTypes");
testAgreement("the built-in types draw their limits where libformw does", FIXED, "limits");
testAgreement("fields at one place are ordered as in libformw", FIXED, "stacked", 10);
testAgreement("POSIX expressions match as in libformw", FIXED, "expressions");
testAgreement("dynamic fields are justified and cut as in libformw", FIXED, "extensions");
testDifferences("forms differ from libformw as listed", import.meta.resolve("./differences.ts"));
