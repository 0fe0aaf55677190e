import { workerData } from "node:worker_threads";
import { INSTALLED } from "../launch/installation.ts";
import { openWorkshop } from "./compile-all.ts";
import { type Assignment, BroadcastExchange, claimPaths } from "./threads.ts";

const assignment: Assignment = workerData;
const exchange = new BroadcastExchange(assignment.channel);
try {
  const { builder } = await openWorkshop(assignment.project, assignment.writes, INSTALLED);
  builder.exchange = exchange;
  for (const path of claimPaths(assignment)) builder.build({ path });
} finally {
  exchange.close();
}
