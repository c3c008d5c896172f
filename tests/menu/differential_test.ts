// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { testAgreement, testDifferences } from "../eti/comparison.ts";

const SCENARIOS = import.meta.resolve("./scenarios.ts");

testAgreement("random menus agree with libmenuw", SCENARIOS, "narrow", 30);
testAgreement("random menus of wide text agree with libmenuw", SCENARIOS, "wide", 10);
testAgreement("menus refuse what libmenuw refuses, and have its defaults", SCENARIOS, "refusals");
testDifferences("menus differ from libmenuw as listed", import.meta.resolve("./differences.ts"));
