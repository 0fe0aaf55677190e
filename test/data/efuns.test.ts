import { testExamples } from "./examples.ts";

testExamples("ldmud", ["collections", "values", "saving"]);
testExamples("fluffos", ["collections", "values", "saving"]);
