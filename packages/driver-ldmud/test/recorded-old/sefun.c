void report(string text) { debug_message("@@ " + text + "\n"); }

protected int shielded() { return 7; }
