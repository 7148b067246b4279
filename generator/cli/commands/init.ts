import type { Command } from "../command.js";

export const init: Command = {
  operands: "",
  describe: "Write a config that suits this project, and a first schema",
  flags: {},
  async run() {
    const work = await import("../../setup/init.js");
    const { lines, notices } = await work.init(process.cwd());
    console.log(lines.join("\n"));
    for (const notice of notices) console.error(notice);
    return 0;
  },
};
