// Few mudlibs need these, and an efun cannot wait for import(). A require() inside a function loads on demand,
// and a bundler can still follow it.
exports.iconv = () => require("iconv-lite");
exports.webSocket = () => require("ws");
