import config, { project } from "../jest.config.js";

// These need more than Node, so each has a command of its own.
export default { ...config, projects: ["databases", "browser"].map((name) => project(name, `system-tests/${name}`)) };
