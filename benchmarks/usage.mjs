/** For Node's `--import`. The process then writes its use of CPU and memory to descriptor 3 as it ends. */
export const REPORT_USAGE = `data:text/javascript,import{isMainThread}from"node:worker_threads";import{writeSync}from"node:fs";
  if(isMainThread)process.on("exit",()=>writeSync(3,JSON.stringify(process.resourceUsage())))`;
