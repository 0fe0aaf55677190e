// Few mudlibs need this. A require() inside a function loads on demand, and a bundler can still follow it.
// OpenSSL 3, and so Node, has MD4 only behind a command-line flag.
exports.md4 = () => require("js-md4");
