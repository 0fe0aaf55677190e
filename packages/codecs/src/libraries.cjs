// Few mudlibs need this. A require() inside a function loads on demand, and a bundler can still follow it.
exports.desCrypt = () => require("unix-crypt-td-js");
