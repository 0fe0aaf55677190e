export const BARE_MASTER = `string get_root_uid() { return "root"; }
string get_bb_uid() { return "root"; }
string creator_file(string file) { return "root"; }
string domain_file(string file) { return "root"; }
string author_file(string file) { return "root"; }
string privs_file(string file) { return "root"; }
${["read", "write", "seteuid", "override", "bind", "shadow", "socket"].map((what) => `int valid_${what}() { return 1; }`).join("\n")}
`;
